"""`import_usage` beside a raw COPY of the same file into an indexed table."""

from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

from django.db import connection

from accounts.charging.models import Import
from accounts.ledger.audit import find_differences
from accounts.subscribers import bulk
from portal.benchmark.bench import Bench
from portal.benchmark.figures import Figure, WrongResult, at_least, at_most
from portal.benchmark.population import open_population
from portal.benchmark.traffic import write_traffic

RECORDS, LINES = 1_000_000, 100_000

_RAW_TABLE = """
    CREATE TABLE raw_usage (
        id text PRIMARY KEY, line text, started_at timestamptz, service text, direction text,
        number text, country text, seconds bigint, bytes_up bigint, bytes_down bigint,
        session text, tariff text
    );
    CREATE INDEX ON raw_usage (line, started_at)
"""


def usage_file(bench: Bench) -> Path:
    path = bench.folder / "usage.csv"
    if not path.exists():
        records, lines = bench.sized(RECORDS), bench.sized(LINES)
        bench.say(f"writing {records:,} records")
        write_traffic(path, records=records, lines=lines, day=bench.day, seed=bench.seed)
    return path


def measure(bench: Bench) -> Iterator[Figure]:
    path, records, lines = usage_file(bench), bench.sized(RECORDS), bench.sized(LINES)
    bench.say(f"opening {lines:,} lines")
    open_population(lines, day=bench.day, seed=bench.seed)
    copy_before = _time_raw_copy(bench, path)
    bench.say("importing")
    bench.settle()
    size_before = _database_size()
    timed = bench.time_command("import_usage", path)
    bench.import_seconds = timed.seconds
    stored = _database_size() - size_before
    copy_seconds = (copy_before + _time_raw_copy(bench, path)) / 2
    _check(records)
    yield Figure(
        f"import_usage: {records:,} records over {lines:,} lines",
        f"{timed.seconds:.1f} s, {records / timed.seconds:,.0f} records/s",
        f"raw COPY, {copy_seconds:.1f} s, {records / copy_seconds:,.0f} records/s",
        at_least(copy_seconds / timed.seconds, 0.2, "{:.1%}"),
    )
    yield Figure(
        "import_usage: memory and disk",
        f"{stored / records:.0f} bytes stored for each record",
        target=at_most(timed.peak_megabytes, 500, "{:.0f} MB"),
    )


def _time_raw_copy(bench: Bench, path: Path) -> float:
    bench.settle()
    bulk.execute(_RAW_TABLE)
    started = perf_counter()
    with (
        path.open("rb") as file,
        connection.cursor() as cursor,
        cursor.copy("COPY raw_usage FROM STDIN (FORMAT csv, HEADER)") as copy,
    ):
        while block := file.read(1 << 20):
            copy.write(block)
    seconds = perf_counter() - started
    bulk.execute("DROP TABLE raw_usage")
    return seconds


def _database_size() -> int:
    return int(bulk.select("SELECT pg_database_size(current_database())")[0][0])


def _check(records: int) -> None:
    if (charged := Import.objects.get().charged) != records:
        raise WrongResult(f"The import charged {charged:,} of {records:,} records.")
    if next(iter(find_differences()), None):
        raise WrongResult("After the import, balances or counters differ from the ledger.")
