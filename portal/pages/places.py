"""Countries by name: in alphabetical order, and found by a few letters."""

from collections.abc import Iterable
from functools import cache
from unicodedata import normalize

from django.utils.text import capfirst

from portal.pages import formats
from rating.home import HOME
from rating.places import PLACES, place_name


def by_name(codes: Iterable[str]) -> list[tuple[str, str]]:
    """Codes and names in alphabetical order."""
    wanted = set(codes)
    return [place for place in _all(formats.language()) if place[0] in wanted]


def names_of(codes: Iterable[str]) -> list[str]:
    return [name for _, name in by_name(codes)]


def abroad() -> list[tuple[str, str]]:
    return by_name(PLACES - {HOME})


def home_first() -> list[tuple[str, str]]:
    return [*by_name([HOME]), *abroad()]


def search(typed: str) -> list[str]:
    """Places abroad with these letters in a Polish or English name, those that start so first."""
    letters = _plain(typed)
    found = [code for code, _ in abroad() if any(letters in name for name in _plain_names(code))]
    found.sort(key=lambda code: not any(name.startswith(letters) for name in _plain_names(code)))
    return found if letters else []


@cache
def _all(language: str) -> list[tuple[str, str]]:
    """Decomposed, an accented letter sorts just after its plain one."""
    named = [(code, str(capfirst(place_name(code, language)))) for code in PLACES]
    return sorted(named, key=lambda one: normalize("NFD", one[1].lower().replace("ł", "l\u0337")))


@cache
def _plain_names(code: str) -> tuple[str, ...]:
    return tuple(_plain(place_name(code, language)) for language in ("pl", "en"))


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, normalize("NFKD", name.lower().replace("ł", "l"))))
