"""YAML as people mean it: every scalar stays text, and every value knows its line.

So `NO` is Norway and `0.59` never passes through a float. Whoever reads a value converts it.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, TypeAlias

import yaml

Value: TypeAlias = "str | Map | Seq | None"
Location: TypeAlias = Iterable[str | int]


class Map(dict[str, Value]):
    def __init__(self, line: int) -> None:
        self.line = line
        self.lines: dict[str, int] = {}


class Seq(list[Value]):
    def __init__(self, line: int) -> None:
        self.line = line
        self.lines: list[int] = []


class Problem(NamedTuple):
    path: Path
    line: int
    cause: str

    def __str__(self) -> str:
        return (
            f"{self.path}:{self.line}: {self.cause}" if self.line else f"{self.path}: {self.cause}"
        )


class BadYaml(Exception):
    def __init__(self, problem: Problem) -> None:
        super().__init__(str(problem))
        self.problem = problem


def read_documents(path: Path) -> list[Map]:
    """The documents of a file, each of which must be a mapping. Empty ones are skipped."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    try:
        nodes = list(yaml.compose_all(path.read_bytes(), loader))
    except OSError as error:
        raise BadYaml(Problem(path, 0, f"cannot be read: {error.strerror}")) from error
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 0
        raise BadYaml(Problem(path, line, _syntax_cause(error))) from error
    except yaml.YAMLError as error:
        raise BadYaml(Problem(path, 0, "is not UTF-8 text; save it as UTF-8")) from error
    documents = []
    for node in nodes:
        document = _Builder(path).build(node)
        if isinstance(document, Map):
            documents.append(document)
        elif document is not None:
            raise BadYaml(Problem(path, _line(node), "expected fields, written as `name: value`"))
    return documents


def line_of(document: Map, location: Location) -> int:
    """The line of a nested value, or of the nearest thing around it that is in the file.

    A number steps into a mapping by position.
    """
    value: Value = document
    line = document.line
    for step in location:
        if isinstance(value, Map) and isinstance(step, int) and step < len(value):
            step = list(value)[step]
        if isinstance(value, Map) and isinstance(step, str) and step in value:
            line, value = value.lines[step], value[step]
            continue
        if not (isinstance(value, Seq) and isinstance(step, int) and step < len(value)):
            break
        line, value = value.lines[step], value[step]
    return line


def _line(node: yaml.Node) -> int:
    return int(node.start_mark.line) + 1


def _syntax_cause(error: yaml.MarkedYAMLError) -> str:
    if "alias" in f"{error.problem} {error.context}":
        return 'not valid YAML: put a value that starts with * in quotes, such as "*70X"'
    return f"not valid YAML: {error.problem}"


class _Builder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.built: dict[int, Value] = {}
        self.open: set[int] = set()

    def build(self, node: yaml.Node) -> Value:
        if isinstance(node, yaml.ScalarNode):
            return None if node.tag.endswith(":null") else str(node.value)
        if id(node) not in self.built:
            if id(node) in self.open:
                raise self._error(node, "an anchor refers to itself")
            self.open.add(id(node))
            is_map = isinstance(node, yaml.MappingNode)
            self.built[id(node)] = self._map(node) if is_map else self._seq(node)
        return self.built[id(node)]

    def _seq(self, node: yaml.Node) -> Seq:
        seq = Seq(_line(node))
        seq.extend(self.build(item) for item in node.value)
        seq.lines = [_line(item) for item in node.value]
        return seq

    def _map(self, node: yaml.Node) -> Map:
        mapping = Map(_line(node))
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self._error(key, "a field's name must be plain text")
            if key.value in mapping:
                first = mapping.lines[key.value]
                raise self._error(key, f"{key.value!r} is given twice, first on line {first}")
            mapping[key.value] = self.build(value)
            mapping.lines[key.value] = _line(key)
        if isinstance(merged := mapping.get("<<"), Map):
            del mapping["<<"]
            mapping.update(merged | mapping)
            mapping.lines = merged.lines | mapping.lines
        return mapping

    def _error(self, node: yaml.Node, cause: str) -> BadYaml:
        return BadYaml(Problem(self.path, _line(node), cause))
