"""`rate` beside Python's csv module reading the same file and writing it again."""

import csv
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

from portal.benchmark.bench import Bench
from portal.benchmark.figures import Figure, WrongResult, at_most
from portal.benchmark.importing import RECORDS, usage_file


def measure(bench: Bench) -> Iterator[Figure]:
    path, records, report = usage_file(bench), bench.sized(RECORDS), bench.folder / "report.csv"
    csv_before = _time_rewriting(path, report)
    timed = bench.time_command("rate", path, output=report)
    with report.open("rb") as file:
        if (rated := sum(b",rated," in line for line in file)) != records:
            raise WrongResult(f"rate priced {rated:,} of {records:,} records.")
    csv_seconds = (csv_before + _time_rewriting(path, report)) / 2
    yield Figure(
        f"rate: {records:,} records",
        f"{timed.seconds:.1f} s, {records / timed.seconds:,.0f} records/s,"
        f" {timed.peak_megabytes:.0f} MB",
        f"csv read and rewritten, {csv_seconds:.1f} s",
        at_most(timed.seconds / csv_seconds, 8, "{:.1f}×"),
    )


def _time_rewriting(source: Path, target: Path) -> float:
    started = perf_counter()
    with source.open(newline="") as given, target.open("w", newline="") as written:
        csv.writer(written).writerows(csv.reader(given))
    seconds = perf_counter() - started
    target.unlink()
    return seconds
