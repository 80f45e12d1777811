"""Compares the strings that the code uses with a language's .po files."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.pofile import escape

from portal.translations.compiling import read_catalogue
from portal.translations.extracting import Use

_PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\))?[-#0+]*\d*(?:\.\d+)?[sdifr]|\{\w*(?:[.!:][^{}]*)?\}")

Key = tuple[str | None, str]


@dataclass(frozen=True)
class Entry:
    place: str
    context: str | None
    sources: tuple[str, ...]
    translations: tuple[str, ...]
    fuzzy: bool

    @property
    def key(self) -> Key:
        return self.context, self.sources[0]


@dataclass(frozen=True)
class Findings:
    faults: list[str]
    missing: list[str]
    """Entries ready to paste into a .po file."""


def check_language(folder: Path, uses: Iterable[Use]) -> Findings:
    forms = Catalog(locale=folder.name).num_plurals
    used = {(use.context, use.text): use for use in sorted(uses, key=lambda use: bool(use.plural))}
    first: dict[Key, Entry] = {}
    faults = []
    for entry in _entries(folder):
        earlier = first.setdefault(entry.key, entry)
        faults += [
            f"{entry.place}: {escape(entry.sources[0])} {fault}"
            for fault in _faults(entry, earlier, used.get(entry.key))
        ]
    missing = [_blank_entry(use, forms) for key, use in used.items() if key not in first]
    return Findings(faults, missing)


def _entries(folder: Path) -> Iterator[Entry]:
    for path in sorted(folder.glob("*.po")):
        for message in read_catalogue(path):
            if message.id:
                yield _entry(f"locale/{folder.name}/{path.name}:{message.lineno}", message)


def _entry(place: str, message: Message) -> Entry:
    sources, translations = (
        (strings,) if isinstance(strings, str) else tuple(strings or ("",))
        for strings in (message.id, message.string)
    )
    return Entry(place, message.context, sources, translations, message.fuzzy)


def _faults(entry: Entry, earlier: Entry, use: Use | None) -> Iterator[str]:
    if use is None:
        yield "is not used anywhere"
    elif use.plural and entry.sources[1:] != (use.plural,):
        yield f"needs msgid_plural {escape(use.plural)}, as at {use.place}"
    if entry.translations != earlier.translations:
        yield f"is translated differently at {earlier.place}"
    if entry.fuzzy:
        yield "is marked fuzzy"
    if not all(entry.translations):
        yield "has an empty translation"
    else:
        yield from _placeholder_faults(entry)


def _placeholder_faults(entry: Entry) -> Iterator[str]:
    """The form for one may leave out what the source's own singular does: "a day", "%(n)s days"."""
    sources = [_placeholders(source) for source in entry.sources]
    for form, translation in enumerate(entry.translations):
        found = _placeholders(translation)
        required = sources[0] & sources[-1] if form == 0 else sources[-1]
        if unknown := found - sources[0] - sources[-1]:
            yield f"has no placeholder {', '.join(sorted(unknown))}"
        if lost := required - found:
            yield f"loses the placeholder {', '.join(sorted(lost))}"


def _placeholders(text: str) -> set[str]:
    return set(_PLACEHOLDER.findall(text)) - {"%%"}


def _blank_entry(use: Use, forms: int) -> str:
    lines = [f"# {use.place}"]
    if use.context:
        lines.append(f"msgctxt {escape(use.context)}")
    lines.append(f"msgid {escape(use.text)}")
    if use.plural:
        lines.append(f"msgid_plural {escape(use.plural)}")
        lines += [f'msgstr[{form}] ""' for form in range(forms)]
    else:
        lines.append('msgstr ""')
    return "\n".join(lines)
