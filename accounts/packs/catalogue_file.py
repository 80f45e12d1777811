"""Loading the catalogue from a YAML file, whole or not at all."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from django.db import transaction
from pydantic import Field, ValidationError

from accounts.packs.catalogue import problems_with, save_listing
from accounts.packs.models import Listing
from accounts.packs.offers import Offer
from accounts.subscribers.refusals import Refused
from rating.values import Many, Model, problems_in
from rating.yamlfile import BadYaml, Map, Problem, line_of, read_documents

_PLACES_APART = 10
"""Leaves room for staff to put a pack between two of a file's."""


class _Entry(Offer):
    code: Annotated[str, Field(pattern=r"^[a-z0-9-]+$", max_length=64)]
    tariffs: Many[str]
    on_sale: bool = True


class _Document(Model):
    examples: bool = False
    packs: tuple[_Entry, ...] = Field(max_length=3000)


class BadCatalogue(Refused):
    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("bad_file", "\n".join(map(str, problems)))
        self.problems = problems


@transaction.atomic
def load_catalogue_file(path: Path) -> list[Listing]:
    """Add the file's packs, or replace those with the same codes. Other packs stay as they are."""
    source, document = _read(path)
    rows = source["packs"]
    assert isinstance(rows, list)
    return [
        save_listing(
            code=entry.code,
            written={name: row[name] for name in row if name not in ("code", "tariffs", "on_sale")},
            is_new=False,
            tariffs=list(entry.tariffs),
            on_sale=entry.on_sale,
            example=document.examples,
            position=place * _PLACES_APART,
        )
        for place, (entry, row) in enumerate(zip(document.packs, rows, strict=True), start=1)
        if isinstance(row, Map)
    ]


def offers_in(path: Path) -> dict[str, Offer]:
    """A file's packs by their codes, with the catalogue left as it is."""
    return {entry.code: entry for entry in _read(path)[1].packs}


def _read(path: Path) -> tuple[Map, _Document]:
    try:
        sources = read_documents(path)
    except BadYaml as error:
        raise BadCatalogue([error.problem]) from error
    if len(sources) != 1:
        raise BadCatalogue([Problem(path, 0, "expected one document, with a list under `packs:`")])
    try:
        document = _Document.model_validate(sources[0])
    except ValidationError as error:
        raise BadCatalogue(list(problems_in(error, path, sources[0]))) from error
    problems, seen = [], set()
    for index, entry in enumerate(document.packs):
        causes = list(problems_with(entry, entry.tariffs))
        if entry.code in seen:
            causes.append(f"the code {entry.code!r} is given twice")
        seen.add(entry.code)
        problems += [Problem(path, line_of(sources[0], ("packs", index)), c) for c in causes]
    if problems:
        raise BadCatalogue(problems)
    return sources[0], document
