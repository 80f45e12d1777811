"""Making a statement's files. The work is its row, which one maker at a time holds on a lease."""

import secrets
from collections.abc import Callable, Generator
from contextlib import closing
from datetime import datetime, timedelta
from io import TextIOWrapper
from itertools import islice
from tempfile import TemporaryFile
from typing import IO

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet
from django.utils import translation
from django.utils.text import slugify

from accounts.documents.uploads import PDF, Upload, store_upload
from accounts.notices.raising import raise_notice
from accounts.statements.contents import Item, items_of, subtotals_of
from accounts.statements.models import Statement, StatementFile
from accounts.statements.notices import StatementReady
from accounts.statements.printing import print_service_list, print_volume
from accounts.statements.sheet import CSV, ENCODING, Sheet
from rating.home import day_of, month_of

State = Statement.State
Clock = Callable[[], datetime]

LEASE = timedelta(minutes=2)
MOST_ATTEMPTS = 3
ROWS_WHILE_WAITING = 300
ROWS_IN_A_VOLUME = 10_000
_ROWS_IN_A_STEP = 250
_FOLDER = "statements"


class _TakenOver(Exception):
    """The lease ran out, and another maker has it now."""


def is_large(statement: Statement) -> bool:
    return statement.kind == Statement.Kind.ITEMISED and statement.rows > ROWS_WHILE_WAITING


def make_next(statements: QuerySet[Statement], *, clock: Clock) -> bool:
    """Make the one of these that has waited longest, and say whether there was one."""
    statement = _claim(statements, clock())
    if statement is None:
        return False
    if statement.state == State.WAITING:
        _Maker(statement, clock).make()
    return True


@transaction.atomic
def _claim(statements: QuerySet[Statement], now: datetime) -> Statement | None:
    due = statements.filter(state=State.WAITING, due_at__lte=now).order_by("due_at", "pk")
    if statement := due.select_for_update(skip_locked=True).first():
        if statement.attempts >= MOST_ATTEMPTS:
            statement.state = State.FAILED
        statement.attempts += 1
        statement.rows_done, statement.due_at = 0, now + LEASE
        statement.save()
    return statement


class _Maker:
    def __init__(self, statement: Statement, clock: Clock) -> None:
        self._statement, self._clock = statement, clock
        self._files: list[StatementFile] = []

    def make(self) -> None:
        try:
            with translation.override(self._statement.language), TemporaryFile() as file:
                text = TextIOWrapper(file, ENCODING, newline="")
                self._write(Sheet(text))
                self._keep_sheet(text.detach())
            self._finish()
        except BaseException as fault:
            for each in self._files:
                default_storage.delete(each.path)
            if not isinstance(fault, _TakenOver):
                raise

    def _write(self, sheet: Sheet) -> None:
        statement = self._statement
        subtotals = subtotals_of(statement)
        if statement.kind == Statement.Kind.SERVICE_LIST:
            sheet.add_subtotals(subtotals)
            self._keep_pdf(print_service_list(statement, subtotals))
            return
        volumes = -(-statement.rows // ROWS_IN_A_VOLUME)
        # Left to the garbage collector, its cursor would close amid some other transaction.
        with closing(self._items(sheet)) as items:
            for volume in range(1, volumes + 1):
                some = items if volume == volumes else islice(items, ROWS_IN_A_VOLUME)
                content = print_volume(statement, subtotals, some, volume, volumes)
                self._keep_pdf(content, f"-{volume}" if volumes > 1 else "")

    def _items(self, sheet: Sheet) -> Generator[Item, None, None]:
        """One pass over the ledger feeds both files, so they cannot differ."""
        sheet.start_items()
        for done, item in enumerate(items_of(self._statement), 1):
            sheet.add_item(item)
            if done % _ROWS_IN_A_STEP == 0:
                self._note(rows_done=done, due_at=self._clock() + LEASE)
            yield item

    def _keep_pdf(self, content: bytes, part: str = "") -> None:
        stored = store_upload(Upload(f"{self._stem()}{part}.pdf", PDF, content), folder=_FOLDER)
        self._files.append(StatementFile(statement=self._statement, **stored))

    def _keep_sheet(self, file: IO[bytes]) -> None:
        size, token, name = file.tell(), secrets.token_hex(16), f"{self._stem()}.csv"
        path = default_storage.save(f"{_FOLDER}/{token[:2]}/{token}", File(file))
        stored = {"name": name, "content_type": CSV, "size": size, "path": path}
        self._files.append(StatementFile(statement=self._statement, **stored))

    def _stem(self) -> str:
        statement = self._statement
        title = slugify(statement.get_kind_display().replace("ł", "l"))
        return f"{title}-{statement.line.number}-{month_of(day_of(statement.starts_at))}"

    @transaction.atomic
    def _finish(self) -> None:
        statement = self._statement
        self._note(state=State.READY, rows_done=statement.rows)
        StatementFile.objects.bulk_create(self._files)
        if is_large(statement):
            message = StatementReady(statement.reference)
            raise_notice(
                line=statement.line, message=message, key=statement.reference, now=self._clock()
            )

    def _note(self, **values: object) -> None:
        ours = Statement.objects.filter(pk=self._statement.pk, attempts=self._statement.attempts)
        if not ours.update(**values):
            raise _TakenOver
