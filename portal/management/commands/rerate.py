import csv
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.core.management import CommandError
from django.utils import timezone

from accounts.charging.rerating.findings import Findings, Selection
from accounts.charging.rerating.running import rerate
from accounts.subscribers.locks import LineBusy
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from portal.files import limits, safe_cell
from portal.management.base import ReportingCommand
from portal.management.output import SOME_LEFT, UNREADABLE, counted
from rating.home import HOME_TIME, first_of_next_month
from rating.money import ZERO, plain
from rating.numbers import line_number
from rating.records import Record

COLUMNS = ("line", "id", "started_at", "status", "was", "now", "difference", "explanation")


@dataclass
class Totals:
    records: int = 0
    without_details: int = 0
    differences: int = 0
    lines: int = 0
    left: int = 0
    credited: Decimal = ZERO
    debited: Decimal = ZERO

    def add(self, findings: Findings) -> None:
        self.records += findings.records
        self.without_details += findings.without_details
        self.differences += len(findings.differences)
        self.lines += bool(findings.differences)
        self.left += len(findings.left)
        for each in findings.differences:
            self.credited += max(each.paid - each.due, ZERO)
            self.debited += max(each.due - each.paid, ZERO)


class Command(ReportingCommand):
    help = (
        "Prices a period's usage again by the tariffs as they now stand, and writes the "
        "differences as CSV. Nothing is posted without --post. Exit status: 0 done, "
        "1 some records were left as they are, 2 a wrong argument or tariff, or cut short."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("first", type=_days, metavar="FROM", help="2024-03, or 2024-03-12")
        parser.add_argument(
            "last", type=_days, nargs="?", metavar="THROUGH", help="the last month or day"
        )
        parser.add_argument("--tariff", default="", metavar="ID", help="only this tariff's usage")
        parser.add_argument(
            "--line", action="append", default=[], metavar="NUMBER", help="may be repeated"
        )
        parser.add_argument("--post", action="store_true", help="post the differences")

    def handle(self, *args: Any, post: bool, **arguments: Any) -> None:
        selection, totals = _selection(arguments), Totals()
        writer = csv.writer(self.stdout, lineterminator="\n")
        writer.writerow(COLUMNS)
        try:
            for findings in rerate(selection, post=post, clock=timezone.now):
                writer.writerows(_rows(findings, "posted" if post else "differs"))
                totals.add(findings)
        except LineBusy:
            self._summarise(totals, post)
            raise
        self._summarise(totals, post)
        if totals.left:
            sys.exit(SOME_LEFT)

    def _summarise(self, totals: Totals, post: bool) -> None:
        lines = [
            f"{counted(totals.records, 'record')} priced again",
            f"  different: {totals.differences:,} on {counted(totals.lines, 'line')}",
            f"  to give back: {plain(totals.credited)} zł",
            f"  to charge: {plain(totals.debited)} zł",
            f"  left as they are: {totals.left:,}",
        ]
        if totals.without_details:
            lines.append(f"  no longer itemised, so not priced: {totals.without_details:,}")
        if not totals.differences:
            lines.append("There is nothing to post.")
        else:
            lines.append("Posted." if post else "Nothing was posted. To post these, add --post.")
        self.stderr.write("\n".join(lines), style_func=str)


def _rows(findings: Findings, status: str) -> Iterator[list[str]]:
    for record, paid, due, explanation in findings.differences:
        yield [*_named(record), status, *map(plain, (paid, due, due - paid)), explanation]
    for record, paid, reason in findings.left:
        yield [*_named(record), "left", plain(paid), "", "", safe_cell(reason)]


def _named(record: Record) -> list[str]:
    return [record.line, safe_cell(record.id), record.started_at.astimezone(HOME_TIME).isoformat()]


def _days(text: str) -> tuple[date, date]:
    """The first day of a month or a day, and the day after it."""
    is_month = re.fullmatch(r"\d{4}-\d\d", text)
    try:
        day = date.fromisoformat(f"{text}-01" if is_month else text)
    except ValueError:
        day = date.min
    if not limits.FIRST_YEAR <= day.year <= limits.LAST_YEAR:
        raise ArgumentTypeError(f"{text!r} is not a month or a day, such as 2024-03 or 2024-03-12")
    return day, first_of_next_month(day) if is_month else day + timedelta(days=1)


def _selection(arguments: dict[str, Any]) -> Selection:
    first, end = arguments["first"][0], (arguments["last"] or arguments["first"])[1]
    if end <= first:
        raise CommandError("the period ends before it starts.", returncode=UNREADABLE)
    if (tariff := arguments["tariff"]) and tariff not in catalogue():
        message = f"there is no tariff {tariff!r}. Choose from: {', '.join(sorted(catalogue()))}."
        raise CommandError(message, returncode=UNREADABLE)
    numbers = frozenset(map(_open_line, arguments["line"]))
    return Selection(first_date=first, end_date=end, tariff_id=tariff, numbers=numbers)


def _open_line(text: str) -> str:
    number = line_number(text)
    if not number or not Line.objects.filter(number=number).exists():
        raise CommandError(f"there is no line {text!r}.", returncode=UNREADABLE)
    return number
