"""The markup that a chart repeats for every column, as filters of the `bars` macro."""

from collections.abc import Sequence
from html import escape

from markupsafe import Markup

from portal.pages.drawings import Column


def blocks_of(columns: Sequence[Column]) -> Markup:
    return Markup("".join([_stack_of(column) for column in columns if column.blocks]))


def labels_of(columns: Sequence[Column]) -> Markup:
    labels = [
        f'<text x="{column.middle}" y="102" text-anchor="middle">{escape(column.label)}</text>'
        for column in columns
        if column.label
    ]
    return Markup("".join(labels))


def texts_of(columns: Sequence[Column]) -> str:
    return "".join([f"{column.text}. " for column in columns if column.text])


def _stack_of(column: Column) -> str:
    blocks = [
        f'<rect class="fill series-{series}" x="{column.left}" y="{top}" width="{column.width}"'
        f' height="{height}" rx="2"/>'
        for series, top, height in column.blocks
    ]
    return f"<g><title>{escape(column.text)}</title>{''.join(blocks)}</g>"
