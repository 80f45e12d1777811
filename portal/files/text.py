"""Bytes as lines of text, whatever their encoding and line endings."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from portal.files import limits
from portal.files.errors import UnreadableFile
from portal.files.source import Content

UNDECODABLE = "\ufffd"

_BLOCK_BYTES = 1 << 16
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("windows-1250", "iso-8859-2")
_LETTERS = "ąćęłńóśźżäöüéáíúýčěřšžç"
_USUAL_IN_POLAND = frozenset(f"{_LETTERS}{_LETTERS.upper()}ß\xa0„”“’‘–—…€§°×")
_HALF_A_PAIR = re.compile("[\ud800-\udfff]")
_ASCII = bytes(range(128))


class Block(NamedTuple):
    lines: list[str]
    clean: bool
    """No line has a `line_problem`."""


def detect_encoding(content: Content) -> str:
    start = content.read(0, 256)
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 3:
        return "utf-16-be" if even > odd else "utf-16-le"
    telling = (chunk for chunk in content.chunks(limits.MB) if not chunk.isascii())
    return _encoding_of(next(telling, b""))


def _encoding_of(sample: bytes) -> str:
    """UTF-8 unless the sample is Polish in a code page. Otherwise its odd rows get refused."""
    high = sample.translate(None, _ASCII)
    as_utf8 = sample.decode("utf-8", "ignore").encode().translate(None, _ASCII)
    if len(as_utf8) * 2 >= len(high):
        return "utf-8"
    usual = {
        page: sum(map(_USUAL_IN_POLAND.__contains__, high.decode(page, "replace")))
        for page in _CODE_PAGES
    }
    best = max(usual, key=usual.__getitem__)
    return best if usual[best] * 10 >= len(high) * 9 else "utf-8"


def blocks_of_lines(content: Content, encoding: str) -> Iterator[Block]:
    """Every line, without its ending. One that is too long is cut just past the limit."""
    rest, dropped = "", 0
    for text in _decode(content, encoding):
        text = rest + text
        *lines, rest = text.split("\n")
        if lines:
            dropped = 0
            yield Block(lines, "\0" not in text and len(lines[0]) <= limits.ROW_CHARACTERS)
        dropped += max(0, len(rest) - limits.ROW_CHARACTERS - 1)
        rest = rest[: limits.ROW_CHARACTERS + 1]
        if dropped > limits.ENDLESS_ROW_CHARACTERS:
            raise UnreadableFile(
                f"a row runs on for more than {limits.ENDLESS_ROW_CHARACTERS:,} characters. "
                "Put each record on a line of its own."
            )
    if rest and not content.cut_short:
        yield Block([rest], clean=False)


def _decode(content: Content, encoding: str) -> Iterator[str]:
    characters = codecs.getincrementaldecoder(encoding)("replace")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    try:
        for chunk in content.chunks(_BLOCK_BYTES):
            yield encodable(decoder.decode(chunk).replace("\ufeff", ""))
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise UnreadableFile(f"it is not {encoding} text ({error}). Check --encoding.") from error


def encodable(text: str) -> str:
    """The text without halves of surrogate pairs, which some forms can spell and UTF-8 cannot."""
    return text if text.isascii() else _HALF_A_PAIR.sub(UNDECODABLE, text)


def line_problem(line: str) -> str:
    if len(line) > limits.ROW_CHARACTERS:
        return f"the row is longer than {limits.ROW_CHARACTERS:,} characters. Shorten or split it."
    if "\0" in line:
        return (
            f"the row has a NUL byte at character {line.index(chr(0)) + 1}, a sign of a damaged "
            "file. Export it again, or remove the byte."
        )
    return ""
