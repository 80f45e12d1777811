"""Numbers and ranges as price lists print them."""

import re
from typing import Annotated, NamedTuple

from pydantic import PlainValidator

SHORT_CODE_DIGITS = 6
_LONGEST = 32
_GRAMMAR = re.compile(r"(?P<prefix>[0-9*]{2,})(?P<rest>x*|X)(?P<end>#?)")


class Pattern(NamedTuple):
    """`112` is one number, each `x` is one digit, and `X` is one or more.

    Without a star, a range that ends in `X` holds short codes only: `72X` is not `721234567`.
    """

    text: str
    prefix: str
    shortest: int
    longest: int
    end: str

    @classmethod
    def parse(cls, written: object) -> "Pattern":
        text = written.replace(" ", "") if isinstance(written, str) else ""
        match = _GRAMMAR.fullmatch(text)
        if match is None:
            raise ValueError(
                f"{written!r} is not a number or a range: write at least two digits, then x for "
                "each further digit or X for any number of them, such as 112, 700 1xx xxx or *70X"
            )
        longest = len(text)
        if match["rest"] == "X":
            longest = _LONGEST if text.startswith("*") else SHORT_CODE_DIGITS
        if longest < len(text):
            raise ValueError(f"{written!r} holds no short code: they have at most {longest} digits")
        return cls(text, match["prefix"], len(text), longest, match["end"])

    @property
    def is_range(self) -> bool:
        return self.text != self.prefix + self.end

    def matches(self, number: str) -> bool:
        if not (number.startswith(self.prefix) and self.shortest <= len(number) <= self.longest):
            return False
        rest = number[len(self.prefix) :].removesuffix(self.end)
        return number.endswith(self.end) and (not rest or (rest.isascii() and rest.isdigit()))

    def overlaps(self, other: "Pattern") -> bool:
        """A single number inside a range is an exception to it, not an overlap."""
        return (
            self.is_range == other.is_range
            and self.end == other.end
            and (self.prefix.startswith(other.prefix) or other.prefix.startswith(self.prefix))
            and self.shortest <= other.longest
            and other.shortest <= self.longest
        )


NumberPattern = Annotated[Pattern, PlainValidator(Pattern.parse)]
