"""The fair-use policy: the four-month test, warnings, surcharges and proof of residence."""
