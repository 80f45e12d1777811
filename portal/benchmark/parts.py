"""The parts of the benchmark, in the order in which they run."""

from collections.abc import Callable, Iterator

from portal.benchmark import importing, night, pricing
from portal.benchmark.bench import Bench
from portal.benchmark.figures import Figure
from portal.benchmark.web import measuring as web

PARTS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    "import": importing.measure,
    "rate": pricing.measure,
    "night": night.measure,
    "web": web.measure,
}
"""Each starts with an empty database."""
