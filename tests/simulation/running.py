"""One simulation from its first day to its last check."""

from datetime import date
from itertools import cycle

from accounts.subscribers.models import Line
from portal.tasks.schedule import simulate_jobs
from tests.simulation import checks
from tests.simulation.books import DAY
from tests.simulation.mediation import Mediation
from tests.simulation.network import Network
from tests.simulation.people import Emigrant, Penniless, PostpaidUser, PrepaidUser, Traveller
from tests.simulation.prices import day_of, month_of, polish
from tests.simulation.world import World

FIRST_DAY = date(2024, 3, 10)
_CAST = [PrepaidUser, Traveller, PostpaidUser, Penniless, Emigrant, *[PrepaidUser] * 3]


def simulate(*, seed, lines, days):
    """Raises `Discrepancy` on the first morning that shows one. Gives the world as it ended."""
    world = World(seed, polish(FIRST_DAY, 5))
    network = Network(world, Mediation(world))
    numbers = range(690_000_000, 690_000_000 + lines)
    people = [kind(world, network, str(n)) for n, kind in zip(numbers, cycle(_CAST))]
    for day in (FIRST_DAY + count * DAY for count in range(days)):
        if day > FIRST_DAY and world.happens(85):
            world.at(polish(day, 5, 30), _end_the_night, world)
        for person in people:
            world.at(polish(day, 5, 45), person.live, day)
    world.run()

    # One month's invoices take in the stragglers, and the next one's their corrections.
    for _ in range(2):
        first = (month_of(world.now) + 31 * DAY).replace(day=1)
        world.at(polish(first, 5, 30), _end_the_night, world)
        world.run()
    checks.check_the_end(world)
    return world


def _end_the_night(world):
    """Nights on which the scheduler was down are not made up for, and some run twice."""
    evening = polish(day_of(world.now) - DAY, 23, 59)
    for _ in range(2 if world.happens(10) else 1):
        simulate_jobs(after=evening, until=world.now, lines=Line.objects.all())
    for book in world.books.values():
        book.night_jobs(world.now)
    checks.check_limits(world)
    checks.check_balances(world)
    checks.check_notices(world)
