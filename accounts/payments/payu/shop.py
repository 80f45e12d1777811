from dataclasses import dataclass, field


@dataclass(frozen=True)
class Shop:
    """A point of sale, with the keys that PayU's panel shows for it."""

    origin: str
    pos_id: str
    client_id: str
    client_secret: str = field(repr=False)
    second_key: str = field(repr=False)
    timeout_seconds: float = 8
