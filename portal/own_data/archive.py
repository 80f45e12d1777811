"""The copy as a ZIP of JSON files and uploads, made while it is being sent."""

import json
from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import Decimal
from io import RawIOBase
from itertools import chain
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.core.serializers.json import DjangoJSONEncoder
from django.utils.text import get_valid_filename

from accounts.documents.uploads import StoredFile
from accounts.subscribers.models import Line, Subscriber
from portal.own_data.contents import SECTIONS
from portal.own_data.section import Row, Section

File = tuple[str, Iterable[bytes]]


def stream_own_data(*, subscriber: Subscriber, now: datetime) -> Iterator[bytes]:
    """Of the subscriber's own lines. The other numbers on a shared plan are other people's."""
    pipe = _Pipe()
    with ZipFile(pipe, "w", ZIP_DEFLATED) as archive:
        for name, pieces in _files_of(subscriber, now):
            with archive.open(name, "w", force_zip64=True) as file:
                for piece in pieces:
                    file.write(piece)
                    yield from pipe.drain()
    yield from pipe.drain()


def _files_of(subscriber: Subscriber, now: datetime) -> Iterator[File]:
    lines = list(subscriber.lines.order_by("number"))
    yield "subscriber.json", [_json(_about(subscriber, lines, now), indent=2)]
    for section in SECTIONS:
        if section.is_of_subscriber:
            yield from _section_files(section, subscriber, section.name)
        else:
            for line in lines:
                yield from _section_files(section, line, f"{line.number}/{section.name}")


def _about(subscriber: Subscriber, lines: list[Line], now: datetime) -> Row:
    return {
        "made_at": now,
        "name": subscriber.name,
        "email": subscriber.email,
        "unconfirmed_email": subscriber.unconfirmed_email,
        "language": subscriber.language,
        "reference": subscriber.reference,
        "lines": [
            {
                "id": line.pk,
                "number": line.number,
                "tariff_id": line.tariff_id,
                "yours_from_at": line.transferred_at or line.opened_at,
            }
            for line in lines
        ],
    }


def _section_files(section: Section, owner: Line | Subscriber, name: str) -> Iterator[File]:
    rows = section.rows_of(owner)
    if (first := next(rows, None)) is None:
        return
    others = (b",\n" + _json(row) for row in rows)
    yield f"{name}.json", chain([b"[\n", _json(first)], others, [b"\n]\n"])
    if issubclass(section.model, StoredFile):
        for pk, title, path in section.held_on(owner).values_list("pk", "name", "path"):
            if default_storage.exists(path):
                yield f"{name}/{get_valid_filename(f'{pk}-{title}')}", _content(path)


def _content(path: str) -> Iterator[bytes]:
    with default_storage.open(path) as file:
        yield from file.chunks()


def _json(row: Row, indent: int | None = None) -> bytes:
    return json.dumps(row, cls=_Encoder, ensure_ascii=False, indent=indent).encode()


class _Encoder(DjangoJSONEncoder):
    def default(self, o: object) -> object:
        return f"{o:f}" if isinstance(o, Decimal) else super().default(o)


class _Pipe(RawIOBase):
    """Holds what the archive has written until it is sent."""

    def __init__(self) -> None:
        self._waiting: list[bytes] = []

    def write(self, data: object) -> int:
        assert isinstance(data, bytes)
        self._waiting.append(data)
        return len(data)

    def drain(self) -> Iterator[bytes]:
        waiting, self._waiting = b"".join(self._waiting), []
        if waiting:
            yield waiting
