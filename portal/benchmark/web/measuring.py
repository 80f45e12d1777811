"""Every load gets short turns, one after another, so that all meet the same machine."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle, islice, starmap
from math import ceil
from random import Random

from django.utils import timezone

from accounts.charging.authorising import standing_of
from accounts.charging.models import USAGE_KEY_PREFIX
from accounts.ledger.audit import find_differences
from accounts.ledger.models import Entry
from accounts.subscribers.models import Line
from portal.benchmark.bench import Bench
from portal.benchmark.figures import Figure, WrongResult, at_least, at_most
from portal.benchmark.web import asking
from portal.benchmark.web.histories import make_histories
from portal.benchmark.web.load import Load, Served, drive, request
from portal.benchmark.web.serving import serving

TURNS, SECONDS_A_TURN = 8, 1.5
PAGES = ("home", "history")

_COUNTED = 30
_ENOUGH_MONEY = 5
_NO_SLOWER = 0.9
"""Two loads that are alike come this close to each other."""


def measure(bench: Bench) -> Iterator[Figure]:
    bench.say("making lines and their histories")
    visitors, twins = make_histories(bench)
    callers = _able_to_send(bench.seed)
    pages = {page: asking.pages(page, visitors) for page in PAGES}
    charges = asking.charges(callers)
    queries = {page: max(ask.count_queries() for ask in pages[page][:_COUNTED]) for page in PAGES}
    statements = max(ask.count_queries() for ask in islice(charges, _COUNTED))
    loads = {"baseline": _repeated(asking.one_query(callers))}
    for page in PAGES:
        loads[page] = _repeated(pages[page])
        loads[f"short {page}"] = _repeated(asking.pages(page, list(twins)))
        loads[f"long {page}"] = _repeated(asking.pages(page, list(twins.values())))
    loads["charge"] = Load(starmap(request, charges), 201)
    bench.settle()
    bench.say("sending requests")
    turns = _take_turns(bench, loads)
    _check_charges(_COUNTED + sum(turn.responses for turn in turns["charge"]))

    rates = {name: _rate(timed) for name, (_warming_up, *timed) in turns.items()}
    baseline = f"a one-query view, {rates['baseline']:,.0f} requests/s"
    short, long = _mean_entries(list(twins)), _mean_entries(list(twins.values()))
    for page in PAGES:
        yield Figure(
            f"{page} page: {len(visitors):,} signed-in lines",
            f"{rates[page]:,.0f} requests/s",
            baseline,
            at_least(rates[page] / rates["baseline"], 0.25, "{:.1%}"),
        )
        yield Figure(f"{page} page: queries", "", target=at_most(queries[page], 10, "{:.0f}"))
        yield Figure(
            f"{page} page: ten times the history",
            f"{rates[f'long {page}']:,.0f} requests/s with {long:,} entries a line",
            f"{rates[f'short {page}']:,.0f} requests/s with {short:,} entries a line",
            at_least(rates[f"long {page}"] / rates[f"short {page}"], _NO_SLOWER, "{:.1%}"),
        )
    yield Figure(
        f"one-shot live charge: {len(callers):,} lines",
        f"{rates['charge']:,.0f} requests/s, in at most {statements} statements",
        baseline,
        at_least(rates["charge"] / rates["baseline"], 0.4, "{:.1%}"),
    )


def _able_to_send(seed: int) -> list[Line]:
    """In no order, as requests come."""
    now, able = timezone.now(), []
    for line in Line.objects.order_by("number"):
        standing = standing_of(line, now=now)
        if standing.funds is None or (
            standing.validity == "active" and standing.funds > _ENOUGH_MONEY
        ):
            able.append(line)
    return Random(seed).sample(able, len(able))


def _repeated(asks: Sequence[asking.Ask]) -> Load:
    return Load(cycle(starmap(request, asks)), 200)


def _take_turns(bench: Bench, loads: Mapping[str, Load]) -> dict[str, list[Served]]:
    """The first turn of each is for warming up."""
    share = min(bench.scale, 1)
    seconds, count = SECONDS_A_TURN * share, ceil(TURNS * share)
    turns: dict[str, list[Served]] = {name: [] for name in loads}
    with serving(bench) as address:
        for _ in range(1 + count):
            for name, load in loads.items():
                turns[name].append(drive(address, load, seconds=seconds))
    return turns


def _rate(turns: Sequence[Served]) -> float:
    return sum(turn.responses for turn in turns) / sum(turn.seconds for turn in turns)


def _mean_entries(lines: Sequence[Line]) -> int:
    return Entry.objects.filter(line__in=lines).count() // len(lines)


def _check_charges(confirmed: int) -> None:
    posted = Entry.objects.filter(key__startswith=USAGE_KEY_PREFIX + asking.CHARGE_PREFIX).count()
    if posted != confirmed:
        raise WrongResult(f"{confirmed:,} charges were confirmed, and {posted:,} were posted.")
    if next(iter(find_differences()), None):
        raise WrongResult("After the live charges, balances or counters differ from the ledger.")
