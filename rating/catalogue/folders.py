"""Reads folders of tariff files into documents, noting every mistake on the way."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import Generic, TypeVar

from pydantic import BaseModel, ValidationError

from rating.catalogue.documents import PlaceGroup, PriceList, TariffDocument, Version, Versions
from rating.values import problems_in
from rating.yamlfile import BadYaml, Map, Problem, Seq, Value, line_of, read_documents

M = TypeVar("M", bound=BaseModel)

_DATE = re.compile(r"\d{4}-\d\d-\d\d")


@dataclass(frozen=True)
class Source(Generic[M]):
    """A document, with the means to point at a line of it."""

    model: M
    path: Path
    yaml: Map

    def line(self, *location: str | int) -> int:
        return line_of(self.yaml, location)

    def problem(self, cause: str, *location: str | int) -> Problem:
        return Problem(self.path, self.line(*location), cause)


@dataclass
class Library:
    tariffs: dict[str, Source[TariffDocument]] = field(default_factory=dict)
    price_lists: dict[str, dict[Version, Source[PriceList]]] = field(default_factory=dict)
    place_groups: dict[str, Source[PlaceGroup]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def read_library(folders: Iterable[Path]) -> Library:
    reader = _Reader()
    for path in dict.fromkeys(path for folder in folders for path in reader.files_in(folder)):
        reader.read(path)
    return reader.library


class _Reader:
    def __init__(self) -> None:
        self.library = Library()
        self.report = self.library.problems.append
        self.first_seen: dict[tuple[str, str], str] = {}

    def files_in(self, folder: Path) -> list[Path]:
        folder = folder.resolve()
        if folder.is_file():
            return [folder]
        files = sorted(
            path
            for path in folder.rglob("*")
            if path.suffix in (".yaml", ".yml")
            and not any(name.startswith(".") for name in path.relative_to(folder).parts)
        )
        if not files:
            cause = "holds no .yaml file" if folder.is_dir() else "there is no such folder"
            self.report(Problem(folder, 0, cause))
        return files

    def read(self, path: Path) -> None:
        try:
            documents = read_documents(path)
        except BadYaml as error:
            self.report(error.problem)
            return
        for document in documents:
            if "tariff" in document:
                if tariff := self._first(TariffDocument, "tariff", path, document):
                    self.library.tariffs[tariff.model.id] = tariff
            elif "place_group" in document:
                if group := self._first(PlaceGroup, "place_group", path, document):
                    self.library.place_groups[group.model.id] = group
            elif "price_list" in document:
                if head := self._first(Versions, "price_list", path, document):
                    self._read_versions(head)
            else:
                cause = "a document starts with `tariff:`, `price_list:` or `place_group:`"
                self.report(Problem(path, document.line, cause))

    def _validated(self, model: type[M], path: Path, document: Map) -> Source[M] | None:
        try:
            return Source(model.model_validate(document), path, document)
        except ValidationError as error:
            self.library.problems.extend(problems_in(error, path, document))
            return None

    def _first(self, model: type[M], kind: str, path: Path, document: Map) -> Source[M] | None:
        name, here = str(document[kind]), f"{path}:{document.lines[kind]}"
        first = self.first_seen.setdefault((kind, name), here)
        if first != here:
            cause = f"the {kind.replace('_', ' ')} {name!r} is already defined in {first}"
            self.report(Problem(path, document.lines[kind], cause))
            return None
        return self._validated(model, path, document)

    def _read_versions(self, head: Source[Versions]) -> None:
        versions = sorted(enumerate(head.model.versions), key=lambda pair: pair[1].first)
        for (_, earlier), (index, later) in pairwise(versions):
            if later.first <= earlier.last:
                cause = (
                    f"versions overlap: the one from {earlier.first} needs an `until` "
                    f"before {later.first}"
                )
                self.report(head.problem(cause, "versions", index))
                return
        read = self.library.price_lists[head.model.id] = {}
        for _, version in versions:
            document = self._as_of(head, head.yaml, version.first)
            assert isinstance(document, Map)
            if source := self._validated(PriceList, head.path, document):
                read[version] = source

    def _as_of(self, head: Source[Versions], value: Value, day: date) -> Value:
        """A copy in which each mapping by dates is replaced by its value for one version."""
        if isinstance(value, Seq):
            seq = Seq(value.line)
            seq.extend(self._as_of(head, item, day) for item in value)
            seq.lines = value.lines
            return seq
        if not isinstance(value, Map):
            return value
        mapping = Map(value.line)
        for key, item in value.items():
            line = value.lines[key]
            if isinstance(item, Map) and item and all(map(_DATE.fullmatch, item)):
                since = self._latest(head, item, day)
                line, item = item.lines[since], item[since]
            mapping[key], mapping.lines[key] = self._as_of(head, item, day), line
        return mapping

    def _latest(self, head: Source[Versions], dated: Map, day: date) -> str:
        starts = {str(version.first) for version in head.model.versions}
        for written in dated.keys() - starts:
            cause = f"{written} is not the start of a version; they are {', '.join(sorted(starts))}"
            self.report(Problem(head.path, dated.lines[written], cause))
        earlier = [written for written in dated if written <= str(day)]
        if not earlier:
            self.report(Problem(head.path, dated.line, f"no value for the version from {day}"))
        return max(earlier or dated)
