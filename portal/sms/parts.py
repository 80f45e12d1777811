"""How a text travels as SMS (3GPP TS 23.038 and 23.040): its alphabet and its parts."""

from typing import NamedTuple

_ESCAPE = 0x1B
_BASIC = (
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_EXTENSION = dict(zip("\f^{}\\[~]|€", b"\x0a\x14\x28\x29\x2f\x3c\x3d\x3e\x40\x65", strict=True))
_SEPTETS = {character: bytes([code]) for code, character in enumerate(_BASIC) if code != _ESCAPE}
_SEPTETS |= {character: bytes([_ESCAPE, code]) for character, code in _EXTENSION.items()}
_ESCAPED = {code: character for character, code in _EXTENSION.items()}


class Alphabet(NamedTuple):
    name: str
    alone: int
    """How many places a message of one part has."""
    joined: int
    """How many places each part of a longer one has, after the header that joins them."""

    def encode(self, text: str) -> bytes:
        """One octet for each septet, as SMPP carries them, or UTF-16."""
        if self is GSM7:
            return b"".join(_SEPTETS[character] for character in text)
        return text.encode("utf-16-be", "replace")

    def places(self, character: str) -> int:
        return len(self.encode(character)) // (1 if self is GSM7 else 2)


GSM7 = Alphabet("GSM 7-bit", alone=160, joined=153)
UCS2 = Alphabet("UCS-2", alone=70, joined=67)


class Split(NamedTuple):
    alphabet: Alphabet
    parts: tuple[str, ...]
    places: int
    places_left: int
    """What the last part still has room for."""
    forcing_ucs2: str
    """The characters, each once, that the 7-bit alphabet lacks."""
    counting_double: str
    """The characters, each once, that take two places."""


def split(text: str) -> Split:
    """Cut a text into parts, never inside a surrogate pair or an escape sequence."""
    characters = dict.fromkeys(text)
    forcing = "".join(character for character in characters if character not in _SEPTETS)
    alphabet = UCS2 if forcing else GSM7
    sizes = {character: alphabet.places(character) for character in characters}
    places = sum(sizes[character] for character in text)
    room = alphabet.alone if places <= alphabet.alone else alphabet.joined
    parts, start, used = [], 0, 0
    for index, character in enumerate(text):
        if used + sizes[character] > room:
            parts.append(text[start:index])
            start, used = index, 0
        used += sizes[character]
    double = "".join(character for character, size in sizes.items() if size == 2)
    return Split(alphabet, (*parts, text[start:]), places, room - used, forcing, double)


def decode_gsm7(septets: bytes) -> str:
    characters, escaped = [], False
    for code in septets:
        if code != _ESCAPE:
            basic = _BASIC[code] if code < len(_BASIC) else "\ufffd"
            characters.append(_ESCAPED.get(code, basic) if escaped else basic)
        escaped = code == _ESCAPE
    return "".join(characters)
