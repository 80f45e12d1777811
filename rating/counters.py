"""The names of a line's counters.

A counter's key is `<scope>/<name>`. The scope is a calendar month, such as `2024-03`, or an
allowance's id, so that a batch of records loads only the counters that it can touch.
"""

# By month, in motes.
PREMIUM = "premium"
PURCHASES = "purchases"
ROAMING_DATA = "roaming_data"
FAIR_USE = "fair_use"

# By allowance: seconds, messages or kB used. Calls and messages go by the name of their service.
DATA = "data"
EU_DATA = "eu_data"


def key(scope: str, name: str) -> str:
    return f"{scope}/{name}"


def capped(cap_motes: int) -> str:
    """By month: set once roaming data has been blocked at this cap."""
    return f"capped_at_{cap_motes}"


def free(service: str) -> str:
    """By allowance: units used in the EU zone free of the regulator's surcharge."""
    return f"free_{service}"
