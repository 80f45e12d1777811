"""A base of lines as it stands at midnight, written by set-based SQL because it is so large.

It has what the jobs read: accounts, agendas, packs, daily whereabouts and cases, but no usage.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

from django.db import transaction

from accounts.fair_use.models import Case, Ground, Stage
from accounts.fair_use.policy import policy_on
from accounts.packs.catalogue import find_on_sale
from accounts.packs.catalogue_file import load_catalogue_file
from accounts.packs.periods import end_of
from accounts.packs.selling import REMINDER, Sale, start_packs
from accounts.postpaid.fees import MONTHLY_FEE
from accounts.prepaid.steps import EVENT, next_due_at
from accounts.subscribers import bulk
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from portal.benchmark.population import number_of, tariffs_of
from portal.demo.shopping import EXAMPLES
from rating.home import first_of_next_month, start_of

_DAY = timedelta(days=1)
_DAYS_OF_HISTORY = 125
_DAYS_OF_WARNING = 14
_FEE_TARIFF, _PACK, _PLAN = "go", "small-month", "komfort-10"

_SUBSCRIBERS = """
    INSERT INTO subscribers_subscriber (id, name, email, language, reference)
    SELECT id, 'Made-up subscriber ' || id, '', 'pl', '' FROM generate_series(1, %s) AS id
"""
_LINES = """
    INSERT INTO subscribers_line (id, subscriber_id, number, tariff_id, opened_at)
    SELECT id, id, %s::int + id - 1, tariff_id, %s
    FROM jsonb_array_elements_text(%s::jsonb) WITH ORDINALITY AS given(tariff_id, id)
"""
_PREPAID = f"""
    WITH account AS (
        SELECT line.id, number, opened_at, item
        FROM subscribers_line AS line
        LEFT JOIN unnest({bulk.IDS}) AS due ON due = line.id
        JOIN {bulk.ROWS}
            ON (item->>0)::int = CASE WHEN due IS NULL THEN 1 + line.id %% 140 ELSE 0 END
        WHERE tariff_id = ANY(%s) ORDER BY line.id
    ), validity AS (
        INSERT INTO prepaid_validity (line_id, start_date, valid_until, passive_until)
        SELECT id, opened_at::date, (item->>1)::date, (item->>2)::date FROM account
    ), event AS (
        INSERT INTO agenda_event (line_id, kind, ref, due_at)
        SELECT id, '{EVENT}', '', (item->>3)::timestamptz FROM account
    ), entry AS (
        INSERT INTO ledger_entry (
            line_id, kind, key, fingerprint, occurred_at, recorded_at,
            gross, net, vat_rate, counts, details
        )
        SELECT id, 'opening_balance', 'opening:' || number, 0, opened_at, opened_at,
            100, 100, 0, '{{}}', '{{}}'
        FROM account
    )
    INSERT INTO ledger_balance (line_id, amount) SELECT id, 100 FROM account
"""
_POSTPAID = f"""
    WITH account AS (
        SELECT id, opened_at::date AS opened, CASE tariff_id WHEN 'giga' THEN '{_PLAN}' END AS plan
        FROM subscribers_line WHERE tariff_id <> ALL(%s)
    ), contract AS (
        INSERT INTO postpaid_contract
            (line_id, plan_id, months, holder_number, first_month_date, last_prepaid_entry_id)
        SELECT id, coalesce(plan, ''), 0, '', date_trunc('month', opened), 0 FROM account
    ), subscription AS (
        INSERT INTO postpaid_subscription (line_id, plan_id, months, start_date)
        SELECT id, plan, 0, opened FROM account WHERE plan IS NOT NULL
    ), event AS (
        INSERT INTO agenda_event (line_id, kind, ref, due_at)
        SELECT id, '{MONTHLY_FEE}', '', %s FROM account WHERE plan IS NOT NULL
    )
    INSERT INTO invoices_closing (line_id, ends_at, last_entry_id) SELECT id, %s, 0 FROM account
"""
# Day by day, as imports write them, so that one line's rows lie far apart. A line is silent on one
# day in seven, but never on the first day of a stay abroad.
_DAYS = f"""
    WITH stay AS MATERIALIZED (
        SELECT (item->>0)::bigint AS id, (item->>1)::date AS first, (item->>2)::date AS last
        FROM {bulk.ROWS}
    )
    INSERT INTO roaming_day (
        line_id, date, at_home, in_eu, elsewhere, last_place, last_area, last_seen_at, last_home_at,
        home_seconds, home_messages, home_bytes, eu_seconds, eu_messages, eu_bytes
    )
    SELECT id, day, home = 1, home = 0, false,
        (ARRAY['DE', 'PL'])[home + 1], (ARRAY['eu', 'home'])[home + 1],
        noon, CASE home WHEN 1 THEN noon END,
        home * seconds, home * messages, home * bytes,
        (1 - home) * seconds, (1 - home) * messages, (1 - home) * bytes
    FROM (SELECT %s::date AS day, %s::timestamptz AS noon) AS today, stay, LATERAL (
        SELECT (day NOT BETWEEN first AND last)::int AS home,
            hashint8(id * 1000 + (day - first)) & 1048575 AS luck
    ) AS place, LATERAL (
        SELECT luck %% 900 AS seconds, luck %% 5 AS messages, luck * 300::bigint AS bytes
    ) AS used
    WHERE luck %% 7 <> 0 OR day = first
"""
_YESTERDAY_AT_HOME = """
    INSERT INTO roaming_day (
        line_id, date, at_home, in_eu, elsewhere, last_place, last_area, last_seen_at, last_home_at,
        home_seconds, home_messages, home_bytes, eu_seconds, eu_messages, eu_bytes
    )
    SELECT id, %s, true, false, false, 'PL', 'home', noon, noon, 300, 2, 100000000, 0, 0, 0
    FROM subscribers_line, (SELECT %s::timestamptz AS noon) AS today
    WHERE NOT EXISTS (SELECT FROM roaming_day WHERE line_id = id)
"""


@dataclass(frozen=True)
class Cast:
    """The ids of the lines that the night has something to do with."""

    extended: list[int]
    renewed: list[int]
    travellers: list[int]
    """Were in the EU zone for up to two weeks. The other three have been there for months."""
    to_warn: list[int]
    to_surcharge: list[int]
    surcharged: list[int]

    @property
    def emigrants(self) -> list[int]:
        return [*self.to_warn, *self.to_surcharge, *self.surcharged]


def build_population(count: int, *, night: date, seed: int) -> Cast:
    """In an empty database. `night` is the day that is beginning."""
    random, tariffs = Random(seed), tariffs_of(count, seed=seed)
    cast = _cast(tariffs, night, random)
    with transaction.atomic():
        bulk.execute(_SUBSCRIBERS, count)
        bulk.execute(_LINES, number_of(0), start_of(night - 400 * _DAY), bulk.as_json(tariffs))
        bulk.execute("ANALYZE subscribers_line, subscribers_subscriber")
        _open_accounts(cast.extended, night)
    _sell_packs(cast.renewed, night)
    _write_days(cast, night, random)
    _open_cases(cast, night)
    return cast


def _cast(tariffs: Sequence[str], night: date, random: Random) -> Cast:
    """3 % are due a fee, and 5 % have roamed."""
    tested = {tariff.id for tariff in catalogue().values() if policy_on(tariff, night)}
    ids = list(enumerate(tariffs, start=1))
    fees, trips = -(-len(ids) * 3 // 100), -(-len(ids) * 5 // 100)
    may_pay = [pk for pk, tariff_id in ids if tariff_id == _FEE_TARIFF]
    may_roam = [pk for pk, tariff_id in ids if tariff_id in tested]
    payers = random.sample(may_pay, min(fees, len(may_pay)))
    roamers = random.sample(may_roam, min(trips, len(may_roam)))
    few = -(-trips // 200)
    return Cast(
        extended=payers[fees // 3 :],
        renewed=payers[: fees // 3],
        to_warn=roamers[:few],
        to_surcharge=roamers[few : 2 * few],
        surcharged=roamers[2 * few : 6 * few],
        travellers=roamers[6 * few :],
    )


def _open_accounts(extended: Sequence[int], night: date) -> None:
    """Validity ended yesterday, or ends in the coming months. Last month has been invoiced."""
    prepaid = [tariff.id for tariff in catalogue().values() if tariff.kind == "prepaid"]
    dates = []
    for index, days in enumerate([-1, *range(10, 150)]):
        valid_until, passive_until = night + days * _DAY, night + (days + 31) * _DAY
        due_at = next_due_at(valid_until, passive_until, start_of(night - _DAY))
        dates.append((index, valid_until, passive_until, due_at))
    bulk.execute(_PREPAID, bulk.as_json(extended), bulk.as_json(dates), prepaid)
    month, next_month = start_of(night.replace(day=1)), start_of(first_of_next_month(night))
    bulk.execute(_POSTPAID, prepaid, next_month, month)


def _sell_packs(line_ids: Sequence[int], night: date) -> None:
    """They renew at midnight, and the reminder has gone out."""
    load_catalogue_file(EXAMPLES)
    midnight = start_of(night)
    product = find_on_sale(Line(tariff_id=_FEE_TARIFF), _PACK, now=midnight).product
    starts = (start_of(night - days * _DAY) for days in range(1, 40))
    at = next(start for start in starts if end_of(product, start) <= midnight)
    for some in bulk.in_batches(line_ids, 5000):
        with transaction.atomic():
            lines = lock_lines(number_of(pk - 1) for pk in some).values()
            sales = [Sale(line, product, at, f"pack:benchmark:{line.number}") for line in lines]
            start_packs(sales, now=at)
    bulk.execute("DELETE FROM agenda_event WHERE kind = %s AND due_at <= %s", REMINDER, midnight)


def _write_days(cast: Cast, night: date, random: Random) -> None:
    """Four months for those who roamed. The test never reads the others', who get one day."""
    stays = [(pk, night - 90 * _DAY, night) for pk in cast.emigrants]
    for pk in cast.travellers:
        first = night - random.randrange(1, 118) * _DAY
        stays.append((pk, first, first + random.randrange(2, 14) * _DAY))
    given = bulk.as_json(sorted(stays))
    for days in range(_DAYS_OF_HISTORY, 0, -1):
        day = night - days * _DAY
        bulk.execute(_DAYS, given, day, start_of(day) + _DAY / 2)
    bulk.execute(_YESTERDAY_AT_HOME, night - _DAY, start_of(night) - _DAY / 2)


def _open_cases(cast: Cast, night: date) -> None:
    def case(line_id: int, stage: Stage, deadline: date) -> Case:
        return Case(
            line_id=line_id,
            ground=Ground.TEST,
            stage=stage,
            opened_at=start_of(deadline - _DAYS_OF_WARNING * _DAY),
            deadline_date=deadline,
            check_date=night,
            surcharges_from_at=start_of(deadline + _DAY) if stage == Stage.SURCHARGED else None,
        )

    Case.objects.bulk_create(case(pk, Stage.WARNED, night - _DAY) for pk in cast.to_surcharge)
    Case.objects.bulk_create(case(pk, Stage.SURCHARGED, night - 9 * _DAY) for pk in cast.surcharged)
