"""Why an SMS takes as many parts as it does, and how it could take fewer."""

import unicodedata
from itertools import groupby
from typing import NamedTuple

from portal.sms.parts import GSM7, UCS2, Split, split

_MOST_NAMED = 24
_PLAIN_FORMS = str.maketrans(
    dict(zip("łŁ„”“«»‚’‘–—−", 'lL"""""' + "'''---", strict=True)) | {"\t": " "}
)


class Run(NamedTuple):
    text: str
    is_costly: bool


class Anatomy(NamedTuple):
    split: Split
    parts: list[list[Run]]
    forcing: list[str]
    doubles: list[str]
    plain: str
    """The text in the 7-bit alphabet, when that takes fewer parts."""
    plain_parts: int


def anatomy_of(text: str) -> Anatomy:
    cut = split(text)
    costly = set(cut.forcing_ucs2 + cut.counting_double)
    parts = [
        [Run("".join(run), is_costly) for is_costly, run in groupby(part, costly.__contains__)]
        for part in cut.parts
    ]
    plain = _plain(text) if cut.alphabet is UCS2 else text
    plain_parts = len(split(plain).parts)
    return Anatomy(
        split=cut,
        parts=parts,
        forcing=_named(cut.forcing_ucs2),
        doubles=_named(cut.counting_double),
        plain=plain if plain_parts < len(parts) and plain.strip() else "",
        plain_parts=plain_parts,
    )


def _plain(text: str) -> str:
    """Without accents and typographic signs, and without what has no plain form."""
    forms = {character: _plain_form(character) for character in set(text)}
    return "".join(forms[character] for character in text)


def _plain_form(character: str) -> str:
    if _is_plain(character):
        return character
    decomposed = unicodedata.normalize("NFKD", character.translate(_PLAIN_FORMS))
    return "".join(filter(_is_plain, decomposed))


def _is_plain(character: str) -> bool:
    return split(character).alphabet is GSM7


def _named(characters: str) -> list[str]:
    """One that cannot be seen by itself is given by its code."""
    return [
        f"U+{ord(each):04X}" if unicodedata.category(each)[0] in "CMZ" else each
        for each in characters[:_MOST_NAMED]
    ]
