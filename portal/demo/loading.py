from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.charging.importing import import_rows, start_import
from accounts.charging.opening import open_line
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from portal.demo.funding import fund_line
from portal.demo.history import first_day, write_usage
from portal.demo.people import all_personas, demo_people
from portal.demo.persona import DemoLine, Persona
from portal.files import read_usage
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
        if not Line.objects.exists():
            _fill(now)
    return _sign_ins()


def holds_real_lines() -> bool:
    return Line.objects.exclude(subscriber__reference__startswith=_REFERENCE_PREFIX).exists()


def _fill(now: datetime) -> None:
    lines = []
    for name, persona in all_personas().items():
        for line in persona.lines:
            open_line(_opening(name, persona, line, now), now=now)
            lines.append(line)
    with TemporaryDirectory() as folder:
        path = Path(folder, "demo-usage.csv")
        write_usage(path, lines=lines, now=now)
        run = start_import(source=path.name, now=now)
        import_rows(read_usage(path), run=run, clock=lambda: now)
    for line in lines:
        fund_line(line, now=now)


def _opening(name: str, persona: Persona, line: DemoLine, now: datetime) -> Opening:
    is_prepaid = catalogue()[line.tariff_id].kind == "prepaid"
    return Opening(
        number=line.number,
        tariff_id=line.tariff_id,
        opened_at=start_of(first_day(now)),
        name=persona.name,
        email=f"{name}@example.com",
        language=persona.language,
        reference=_REFERENCE_PREFIX + name,
        valid_until=day_of(now) + timedelta(days=line.valid_days) if is_prepaid else None,
    )


def _sign_ins() -> list[str]:
    people = demo_people()
    width = max(len(person.name) for person in people)
    return [
        "Demo subscribers (made up, like their usage):",
        *(f"  {spaced(each.number)}  {each.name:{width}}  {each.story}" for each in people),
    ]
