"""What a file cannot say about itself."""

from argparse import ArgumentParser
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    encoding: str | None = None


def add_reader_options(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", help="such as utf-8, utf-16 or windows-1250")


def reader_options(arguments: Mapping[str, Any]) -> ReadOptions:
    """The options among a command's parsed arguments."""
    return ReadOptions(**{field.name: arguments.get(field.name) for field in fields(ReadOptions)})
