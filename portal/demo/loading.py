from datetime import datetime, timedelta

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.charging.opening import open_line
from accounts.notices.models import Delivery, State
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from accounts.subscribers.refusals import Refused
from portal.backoffice.team.demo import load_demo_staff
from portal.demo.living import live_through
from portal.demo.people import all_personas, demo_groups, demo_people
from portal.demo.persona import DemoLine, Persona
from portal.demo.shopping import stock_the_shop
from portal.demo.vouchers import issue_demo_vouchers
from rating.home import day_of, start_of
from rating.numbers import spaced

_REFERENCE_PREFIX = "demo:"


@translation.override("en")
def load_demo(*, now: datetime) -> list[str]:
    """Fill an empty database, and give the sign-ins as lines of text.

    It is one transaction, so a load that is killed leaves the database empty for the next one.
    """
    with transaction.atomic():
        bulk.take_turn("load the demo")
        if holds_real_lines():
            raise Refused(
                "real_lines",
                _(
                    "This database holds lines that are not the demo's, and the demo lets anybody "
                    "sign in. Start without --demo, or give the demo its own GROSZ_HOME."
                ),
            )
        staff_sign_ins = load_demo_staff()
        if not Line.objects.exists():
            _fill(now)
    return [*_sign_ins(), *staff_sign_ins]


def holds_real_lines() -> bool:
    return Line.objects.exclude(subscriber__reference__startswith=_REFERENCE_PREFIX).exists()


def _fill(now: datetime) -> None:
    lines = {
        _open(name, persona, demo, now): demo
        for name, persona in all_personas().items()
        for demo in persona.lines
    }
    stock_the_shop()
    issue_demo_vouchers(now=now)
    live_through(lines, now=now)
    _forget_old_deliveries(now)


def _open(name: str, persona: Persona, demo: DemoLine, now: datetime) -> Line:
    opened_at = start_of(day_of(now) - timedelta(days=demo.days))
    opening = Opening(
        number=demo.number,
        tariff_id=demo.tariff_id,
        opened_at=opened_at,
        name=persona.name,
        email=f"{name}@example.com",
        language=persona.language,
        reference=_REFERENCE_PREFIX + name,
        plan_id=demo.plan_id,
        contract_months=demo.contract_months,
    )
    return open_line(opening, now=opened_at)


def _forget_old_deliveries(now: datetime) -> None:
    """The notices of the made-up past stay in the inbox, and only the latest ones go out."""
    past = Delivery.objects.filter(state=State.WAITING, queued_at__lt=now - timedelta(days=2))
    past.update(state=State.NO_GATEWAY)


def _sign_ins() -> list[str]:
    width = max(len(person.name) for person in demo_people())
    lines = ["Demo subscribers (made up, like their usage):"]
    for title, people in demo_groups().items():
        lines.append(f"  {title}")
        lines += [f"    {spaced(one.number)}  {one.name:{width}}  {one.story}" for one in people]
    return lines
