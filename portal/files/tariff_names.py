"""Which tariff prices a row: the one that it names, or else the one given for the file."""

from typing import cast

from portal.files.errors import invalid, missing, quoted
from portal.files.memo import Memo
from portal.files.table import Fields, storable
from portal.files.words import folded
from rating.catalogue import Catalogue, Tariff
from rating.records import UsageRow


class NoTariff(Exception):
    """There is no tariff to price the file by."""


class TariffNames:
    def __init__(self, catalogue: Catalogue, default_id: str | None) -> None:
        self._catalogue = catalogue
        self._choices = ", ".join(sorted(catalogue))
        self._default = catalogue.get((default_id or "").strip().lower())
        if default_id is not None and self._default is None:
            raise NoTariff(f"There is no tariff {quoted(default_id)}. Give one of {self._choices}.")
        self._none_named = f"The file names no tariff. Give --tariff: {self._choices}."
        self._by_cell = Memo(self._read)
        self.filled_in: set[bool] = set()
        """Whether the cells met so far had a name."""

    def of(self, row: UsageRow) -> Tariff:
        if (cell := cast("Fields", row.fields).cell("tariff")) is not None:
            return self._by_cell[cell]
        if self._default is None:
            raise NoTariff(self._none_named)
        return self._default

    def check_any_named(self, filled_in: set[bool]) -> None:
        """For the end of a file that has had only empty cells, as JSON Lines with no such key."""
        if self._default is None and filled_in == {False}:
            raise NoTariff(self._none_named)

    def _read(self, cell: str) -> Tariff:
        text = storable(cell.strip())
        name = folded("tariff", text)
        self.filled_in.add(bool(name))
        if tariff := self._catalogue.get(name) if name else self._default:
            return tariff
        if name:
            raise invalid("tariff", text, f"is not known. Write one of {self._choices}.")
        raise missing("tariff", f"Fill it in, or give --tariff: {self._choices}.")
