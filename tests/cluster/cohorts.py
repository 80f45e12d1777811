"""Groups of lines that differ only in their numbers, so that each must end as the others do."""

import csv
from datetime import UTC, datetime, timedelta
from itertools import count
from random import Random

from accounts.invoices.issuing import WAIT_FOR_RECORDS
from rating.home import day_of

RECORDS = 7000
"""Enough for the file to be shared between two processes or workers."""

_MONTHS_TO_INVOICE = 3
_USES = {
    ("voice", "601234567", "PL"): 40,
    ("voice", "601234567", "DE"): 5,
    ("sms", "601234567", "PL"): 25,
    ("sms", "7400", "PL"): 6,
    ("data", "", "PL"): 20,
    ("data", "", "US"): 4,
}
_OF_LINES = "JOIN subscribers_line AS line ON line.id = line_id WHERE line.number LIKE %s"
_OUTCOME = {
    "balances": f"SELECT right(line.number, 4), amount FROM ledger_balance {_OF_LINES}",
    "entries": f"""
        SELECT right(line.number, 4), kind, count(*), sum(gross) FROM ledger_entry {_OF_LINES}
        GROUP BY 1, 2
    """,
    "counters": f"""
        SELECT right(line.number, 4), ledger_counter.name, sum(value) FROM ledger_counter
        {_OF_LINES} GROUP BY 1, 2
    """,
    # How many welcomes an old trip brings depends on where the batches end.
    "notices": f"""
        SELECT right(line.number, 4), kind, count(*) FROM notices_notice {_OF_LINES}
        AND kind <> 'roaming_welcome' GROUP BY 1, 2
    """,
    "invoices": f"""
        SELECT right(line.number, 4), month_date, gross FROM invoices_invoice {_OF_LINES}
    """,
}

_prefixes = count(60_001)


class Cohort:
    size = 60

    def __init__(self, site):
        self._site, self.prefix = site, str(next(_prefixes))
        self.numbers = [f"{self.prefix}{index:04}" for index in range(self.size)]

    def outcome(self):
        return {
            name: sorted(self._site.select(query, f"{self.prefix}%"))
            for name, query in _OUTCOME.items()
        }

    def count(self, kind):
        return sum(many for _, each, many, _ in self.outcome()["entries"] if each == kind)


class Callers(Cohort):
    """Prepaid lines on which nothing falls due, and a file that takes them to their limits."""

    def __init__(self, site):
        super().__init__(site)
        columns = "id line started_at service number country seconds bytes_down session"
        self.usage = _write(site.folder / f"{self.prefix}.csv", columns, self._records())

    def key_at(self, percent):
        """Of the first line's ledger entry for the record so far into the file."""
        return f"usage:{self.prefix}-{RECORDS * percent // 100}"

    def lines(self):
        for index, number in enumerate(self.numbers):
            yield number, ("go", "mix")[index % 2], 500, "2099-12-31", "", "", "2024-01-01"

    def _records(self):
        chance, start = Random(1), datetime(2024, 3, 1, tzinfo=UTC)
        uses = chance.choices(list(_USES), list(_USES.values()), k=RECORDS)
        for index, (service, other, country) in enumerate(uses):
            yield (
                f"{self.prefix}-{index}",
                chance.choice(self.numbers) if index % (RECORDS // 100) else self.numbers[0],
                (start + index * timedelta(minutes=3)).isoformat(),
                service,
                other,
                country,
                chance.randrange(1, 120) if service == "voice" else "",
                chance.randrange(1, 2**21) if service == "data" else "",
                country if service == "data" else "",
            )


class Sleepers(Cohort):
    """Lines opened months ago, with all their fees and invoices still to come."""

    size = 20

    def __init__(self, site):
        super().__init__(site)
        self.a_fee = f"extension-fee:{self.numbers[-2]}:%"

    def is_up_to_date(self):
        like = f"{self.prefix}%"
        due = self._site.select(f"SELECT 1 FROM agenda_event {_OF_LINES} AND due_at < now()", like)
        invoices = self._site.select(f"SELECT 1 FROM invoices_invoice {_OF_LINES}", like)
        return not due and len(invoices) == _MONTHS_TO_INVOICE * self.size // 2

    def lines(self):
        """The prepaid ones pay up to three fees and expire, long before any test runs."""
        month = day_of(datetime.now(UTC) - WAIT_FOR_RECORDS).replace(day=15)
        signed = (month - _MONTHS_TO_INVOICE * timedelta(days=30)).replace(day=10)
        for index, number in enumerate(self.numbers):
            if index % 2:
                yield number, "giga", "", "", "komfort-10", 24, signed
            else:
                yield number, "go", index // 2, f"2024-02-{index + 1:02}", "", "", "2024-01-01"


def open_lines(site, *cohorts):
    columns = "line tariff balance valid_until plan contract_months opened"
    rows = [row for cohort in cohorts for row in cohort.lines()]
    site.grosz("import_lines", _write(site.folder / "lines.csv", columns, rows))
    return list(cohorts)


def _write(path, columns, rows):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([columns.split(), *rows])
    return path
