"""The tariffs: read from YAML, checked, and compiled for look-ups."""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from rating.catalogue.checks import check
from rating.catalogue.editions import Edition
from rating.catalogue.folders import read_library
from rating.catalogue.tariffs import Tariff
from rating.yamlfile import Problem

__all__ = ["SHIPPED", "Catalogue", "Edition", "Tariff", "TariffError", "load_catalogue"]

SHIPPED = Path(__file__).parent.parent / "tariffs"

Catalogue = Mapping[str, Tariff]


class TariffError(Exception):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(map(str, self.problems)))


def read_catalogue(folders: Iterable[Path]) -> Catalogue:
    """The tariffs of exactly these folders. Raises a TariffError that lists their mistakes."""
    library = read_library(folders)
    if problems := library.problems or list(check(library)):
        raise TariffError(problems)
    return {name: Tariff(source.model, library) for name, source in library.tariffs.items()}


@cache
def load_catalogue(*folders: Path | str) -> Catalogue:
    """The shipped tariffs and those of an operator's folders, read once for each process."""
    return read_catalogue([SHIPPED, *map(Path, folders)])
