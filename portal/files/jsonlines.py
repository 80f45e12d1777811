"""JSON Lines: an object on each line. Numbers keep their digits and never pass through a float."""

import json
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from portal.files.errors import quoted
from portal.files.table import Row, Table, key_of
from portal.files.text import Block, encodable, line_problem

_DECODER = json.JSONDecoder(
    parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=tuple, strict=False
)


def json_table(blocks: Iterator[Block], names: Sequence[str]) -> Table:
    return Table(names, _rows(blocks, names), delimiter=",")


def _rows(blocks: Iterator[Block], names: Sequence[str]) -> Iterator[Row]:
    places = {key_of(name): place for place, name in enumerate(names)}
    place_of = lru_cache(maxsize=256)(lambda key: places.get(key_of(key)))
    lines = (line for block in blocks for line in block.lines)
    for position, line in enumerate(lines, 1):
        if line.strip():
            cells = [""] * len(names)
            yield position, cells, line_problem(line) or _fill(cells, line, place_of)


def _fill(cells: list[str], line: str, place_of: Callable[[str], int | None]) -> str:
    """Put the object's values in their cells, and say what is wrong with it, if anything."""
    try:
        pairs = _DECODER.decode(line)
    except json.JSONDecodeError as error:
        return (
            f"the row is not valid JSON ({error.msg}: character {error.colno}). "
            "Write one whole object on each line."
        )
    except RecursionError:
        return "the row nests too deeply. Write one flat object on each line."
    if not isinstance(pairs, tuple) or not pairs:
        return "the row is not a JSON object with values. Write one object on each line."
    problem = ""
    for key, value in pairs:
        if value is None or (place := place_of(key)) is None:
            continue
        if not isinstance(value, str):
            problem = (
                f"{quoted(key)} holds a list, an object, true or false. Give text or a number."
            )
        elif cells[place] and cells[place] != encodable(value):
            problem = f"{quoted(key)} is given twice, with different values. Keep one."
        else:
            cells[place] = encodable(value)
    if not problem and not any(cells):
        return "the object has none of the expected names. Rename them, or give a --mapping file."
    return problem
