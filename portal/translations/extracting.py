"""Finds the strings that Python code and templates ask gettext for."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from django.utils.translation.template import templatize

_SOURCE_FOLDERS = ("accounts", "portal", "rating", "templates")

# What the leading arguments of each function mean. A `_lazy` or `_noop` ending changes nothing.
_ARGUMENTS = {
    "_": ("text",),
    "gettext": ("text",),
    "ngettext": ("text", "plural"),
    "pgettext": ("context", "text"),
    "npgettext": ("context", "text", "plural"),
}
_LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"(?<!\w)({'|'.join(_ARGUMENTS)})\(({_LITERAL}(?:, {_LITERAL})*)")


@dataclass(frozen=True)
class Use:
    place: str
    text: str
    plural: str | None = None
    context: str | None = None


def find_uses(root: Path) -> Iterator[Use]:
    for folder in _SOURCE_FOLDERS:
        for path in sorted((root / folder).rglob("*")):
            relative = path.relative_to(root)
            if path.suffix == ".py":
                calls = _python_calls(path.read_text(encoding="utf-8"))
            elif path.suffix == ".jinja":
                calls = _template_calls(path.read_text(encoding="utf-8"))
            elif "templates" in relative.parts and path.is_file():
                calls = _template_calls(templatize(path.read_text(encoding="utf-8")))
            else:
                continue
            for line, function, literals in calls:
                names = _ARGUMENTS[function]
                if len(literals) >= len(names):
                    yield Use(f"{relative}:{line}", **dict(zip(names, literals, strict=False)))


def _python_calls(source: str) -> Iterator[tuple[int, str, list[str]]]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", "") or getattr(node.func, "attr", "")
            function = name.removesuffix("_lazy").removesuffix("_noop")
            if function in _ARGUMENTS:
                constants = [arg.value for arg in node.args if isinstance(arg, ast.Constant)]
                yield node.lineno, function, [text for text in constants if isinstance(text, str)]


def _template_calls(calls: str) -> Iterator[tuple[int, str, list[str]]]:
    for call in _TEMPLATE_CALL.finditer(calls):
        yield calls.count("\n", 0, call.start()) + 1, call[1], ast.literal_eval(f"[{call[2]}]")
