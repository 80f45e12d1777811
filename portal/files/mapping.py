"""A mapping file: how another layout's columns and words become ours."""

from argparse import ArgumentTypeError
from dataclasses import asdict, dataclass
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from portal.files import limits
from portal.files.errors import UnreadableFile
from portal.files.options import OPTIONS, ReadOptions
from portal.files.table import Shape
from rating.yamlfile import BadYaml, read_documents

_Factor = Annotated[str, Meta(pattern=r"^[0-9]{1,12}(\.[0-9]{1,12})?$")]


class Rule(Struct, frozen=True, forbid_unknown_fields=True):
    """Where one of our columns comes from."""

    column: str | list[str] = []
    values: dict[str, str] = {}
    default: str = ""
    times: _Factor | None = None
    format: str = ""

    @property
    def sources(self) -> list[str]:
        return [self.column] if isinstance(self.column, str) else self.column

    @property
    def factor(self) -> Decimal | None:
        return Decimal(self.times) if self.times else None


class _Document(Struct, forbid_unknown_fields=True):
    columns: dict[str, str | list[str] | Rule]
    header: Literal["true", "false", "yes", "no"] = "true"
    options: dict[str, str] = {}


@dataclass(frozen=True)
class Layout:
    rules: dict[str, Rule]
    has_header: bool
    options: ReadOptions
    """The command's options, and the mapping's own where the command gave none."""

    @property
    def sources(self) -> list[str]:
        return list(dict.fromkeys(name for rule in self.rules.values() for name in rule.sources))


def load_layout(path: str | Path, shape: Shape, options: ReadOptions) -> Layout:
    try:
        document = msgspec.convert(_parse(Path(path)), _Document)
        rules = {
            name: rule if isinstance(rule, Rule) else Rule(rule)
            for name, rule in document.columns.items()
        }
        has_header = document.header in ("true", "yes")
        layout = Layout(rules, has_header, _merge(document.options, options))
        _check(layout, shape)
    except OSError as error:
        raise UnreadableFile(f"the mapping {path} cannot be opened: {error.strerror}.") from error
    except BadYaml as error:
        raise UnreadableFile(f"the mapping has a mistake: {error}.") from error
    except (ValueError, RecursionError, ArgumentTypeError) as error:
        raise UnreadableFile(f"the mapping {path} has a mistake: {error}.") from error
    return layout


def _parse(path: Path) -> object:
    if path.stat().st_size > limits.MAPPING_BYTES:
        raise ValueError(f"it is larger than {limits.MAPPING_BYTES // limits.MB} MB")
    documents = read_documents(path)
    if len(documents) != 1:
        raise ValueError("it must hold one document, with its `columns`")
    return documents[0]


def _merge(written: dict[str, str], options: ReadOptions) -> ReadOptions:
    allowed = [name for name in OPTIONS if name != "mapping"]
    if unknown := [name for name in written if name not in allowed]:
        raise ValueError(f"{unknown[0]!r} is not one of the options {', '.join(allowed)}")
    checked = {name: OPTIONS[name][0](value) for name, value in written.items()}
    given = {name: value for name, value in asdict(options).items() if value is not None}
    return ReadOptions(**checked | given)


def _check(layout: Layout, shape: Shape) -> None:
    for name, rule in layout.rules.items():
        if name not in shape.columns:
            raise ValueError(f"{name!r} is not one of the columns {', '.join(shape.columns)}")
        if not rule.sources and not rule.default:
            raise ValueError(f"{name} needs a column or a default")
    if layout.has_header:
        return
    if absent := [name for name in shape.required if name not in layout.rules]:
        raise ValueError(f"it does not say where {' and '.join(absent)} is")
    for source in layout.sources:
        if not (source.isdecimal() and 0 < int(source) <= limits.MAPPED_COLUMNS):
            raise ValueError(f"with no header a column is a number from 1, not {source!r}")
