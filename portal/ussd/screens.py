"""Fitting words on USSD screens: 160 octets, which hold 182 characters of the 7-bit alphabet."""

import unicodedata

from portal.sms.parts import GSM7, split

SCREEN = 182

_LOOKALIKES = str.maketrans(
    dict.fromkeys("„“”«»", '"')
    | dict.fromkeys("\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}`", "'")
    | dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}\N{MIDDLE DOT}", "-")
    | {"ł": "l", "Ł": "L", "\N{MULTIPLICATION SIGN}": "x"}
)


def in_gsm7(text: str) -> str:
    """Without its diacritics, because a single one would leave a screen only 80 characters."""
    letters = unicodedata.normalize("NFKD", text.translate(_LOOKALIKES))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.translate(dict.fromkeys(map(ord, split(bare).forcing_ucs2), "?"))


def fits(text: str) -> bool:
    return len(GSM7.encode(text)) <= SCREEN


def lay_out(body: str, *, choices: str, more: str) -> list[str]:
    """As many screens as it takes. The last ends with `choices`, and the others with `more`."""
    body, choices, more = in_gsm7(body).strip(), in_gsm7(choices), in_gsm7(more)
    screens = []
    while body and not fits(_joined(body, choices)):
        end = _break_in(body, more)
        screens.append(_joined(body[:end].rstrip(), more))
        body = body[end:].lstrip()
    return [*screens, _joined(body, choices)]


def _break_in(body: str, more: str) -> int:
    """After the last whole line that fits, or else the last whole word."""
    end = min(len(body), SCREEN)
    while not fits(_joined(body[:end], more)):
        end -= 1
    breaks = (body.rfind(gap, 0, end + 1) for gap in ("\n", ". ", " "))
    return next((found + (body[found] == ".") for found in breaks if 0 < found < end), end)


def _joined(body: str, foot: str) -> str:
    return f"{body}\n{foot}".strip()
