"""How much of a call or a data session."""

from msgspec import Struct
from msgspec.structs import replace

from rating.records import Record


class Units(Struct, frozen=True, omit_defaults=True):
    seconds: int = 0
    bytes_up: int = 0
    bytes_down: int = 0

    @classmethod
    def of(cls, record: Record) -> "Units":
        return cls(record.seconds, record.bytes_up, record.bytes_down)

    def __add__(self, other: "Units") -> "Units":
        return Units(
            self.seconds + other.seconds,
            self.bytes_up + other.bytes_up,
            self.bytes_down + other.bytes_down,
        )

    def __sub__(self, other: "Units") -> "Units":
        """What is beyond the other, and never less than nothing."""
        return Units(
            max(0, self.seconds - other.seconds),
            max(0, self.bytes_up - other.bytes_up),
            max(0, self.bytes_down - other.bytes_down),
        )

    def as_record(self, like: Record) -> Record:
        return replace(
            like, seconds=self.seconds, bytes_up=self.bytes_up, bytes_down=self.bytes_down
        )
