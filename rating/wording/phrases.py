"""The phrasebooks: one YAML file for each language, beside this module."""

from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path

from babel import Locale

from rating.yamlfile import Map, read_documents

LANGUAGES = ("pl", "en")


@cache
def phrasebook(language: str) -> dict[str, str]:
    """Every phrase by its dotted name. A language that we do not have gets English."""
    name = language if language in LANGUAGES else "en"
    (document,) = read_documents(Path(__file__).with_name(f"{name}.yaml"))
    return dict(_flattened(document, ""))


def say(language: str, phrase: str, **words: object) -> str:
    return phrasebook(language)[phrase].format_map(words)


@lru_cache(maxsize=4096)
def plural(language: str, phrase: str, count: int) -> str:
    """The form of a phrase that suits a count, still with its `{n}`."""
    book = phrasebook(language)
    form = Locale(book["language"]).plural_form(count)
    return book.get(f"{phrase}.{form}") or book[f"{phrase}.other"]


def _flattened(phrases: Map, prefix: str) -> Iterator[tuple[str, str]]:
    for name, value in phrases.items():
        if isinstance(value, Map):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", str(value)
