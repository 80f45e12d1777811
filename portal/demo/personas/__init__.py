"""One module for each made-up subscriber. A new module with a `PERSONA` joins the demo."""
