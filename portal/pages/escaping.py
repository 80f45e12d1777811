"""Jinja's escaping, without the `Markup` object that it makes of each value only to join them."""

import html

import markupsafe
from jinja2 import nodes
from jinja2.compiler import CodeGenerator, Frame


def escape(value: object) -> str:
    if type(value) is str:
        return html.escape(value)
    return value if type(value) is markupsafe.Markup else markupsafe.escape(value)


class QuickEscaping(CodeGenerator):
    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:  # noqa: N802
        super().visit_Template(node, frame)
        self.writeline(f"from {__name__} import escape")
