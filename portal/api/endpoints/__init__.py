"""Each module here has a `router = Endpoints(...)`, and is served by being here."""
