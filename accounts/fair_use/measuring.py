"""The test for many lines at once, summed by the database from their daily totals."""

from collections.abc import Mapping, Sequence
from datetime import date

from django.db.models import QuerySet
from django.db.models.functions import Coalesce

from accounts.fair_use.evidence import TOTALS
from accounts.fair_use.indicators import DAY, Indicators, Use, Window, window_before
from accounts.fair_use.policy import policy_on
from accounts.jobs.lines import as_subquery, id_span
from accounts.subscribers import bulk, prepared
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from rating.home import start_of

_LATEST_DAYS = 28
_HOME, _EU = TOTALS[:3], TOTALS[3:]
_NEXT_SIGHTING = """coalesce((
    SELECT date FROM roaming_day
    WHERE line_id = asked.line_id AND date > {} AND date <= asked.last AND last_area <> ''
    ORDER BY date LIMIT 1
), asked.last + 1)"""


def _sums(columns: Sequence[str]) -> str:
    return ", ".join(f"coalesce(sum({name}), 0) AS {name}" for name in columns)


# A line's rows, led by its last sighting before the window. Each row also answers for the silent
# days up to the next, which are EU days if the latest sighting so far was in the EU zone.
_MEASURE = f"""
    SELECT asked.line_id, measured.*
    FROM json_to_recordset(%s::json) AS asked (line_id bigint, first date, last date), LATERAL (
        SELECT coalesce(sum(is_eu::int + CASE WHEN stays_in_eu THEN silent ELSE 0 END), 0)::int,
            {_sums(TOTALS)}
        FROM (
            SELECT *,
                lead(date, 1, asked.last + 1) OVER so_far - date - 1 AS silent,
                max(date) FILTER (WHERE last_area = 'eu') OVER so_far
                    = max(date) FILTER (WHERE last_area <> '') OVER so_far AS stays_in_eu
            FROM (
                SELECT date, last_area, NOT (at_home OR elsewhere) AS is_eu, {", ".join(TOTALS)}
                FROM roaming_day
                WHERE line_id = asked.line_id AND date BETWEEN asked.first AND asked.last
                UNION ALL (
                    SELECT asked.first - 1, last_area, false, {", ".join("0" for _ in TOTALS)}
                    FROM roaming_day
                    WHERE line_id = asked.line_id AND date < asked.first AND last_area <> ''
                    ORDER BY date DESC LIMIT 1
                )
            ) AS day
            WINDOW so_far AS (ORDER BY date ROWS UNBOUNDED PRECEDING)
        ) AS day
    ) AS measured
"""
# Reads a line's EU days and only its latest others. Every day from an EU day to the next sighting
# is taken for an EU day, and so is every day up to the window's first sighting.
_AT_WORST = f"""
    SELECT asked.line_id, {_NEXT_SIGHTING.format("asked.first - 1")} - asked.first + abroad.days,
        {", ".join(TOTALS)}
    FROM json_to_recordset(%s::json) AS asked (line_id bigint, first date, last date), LATERAL (
        SELECT coalesce(sum({_NEXT_SIGHTING.format("day.date")} - day.date), 0)::int AS days,
            {_sums(_EU)}
        FROM roaming_day AS day
        WHERE in_eu AND line_id = asked.line_id AND date BETWEEN asked.first AND asked.last
    ) AS abroad, LATERAL (
        SELECT {_sums(_HOME)} FROM (
            SELECT * FROM roaming_day
            WHERE line_id = asked.line_id AND date BETWEEN asked.first AND asked.last
            ORDER BY date DESC LIMIT {_LATEST_DAYS}
        ) AS day
    ) AS lately
"""
_CANDIDATES = """
    WITH roamed AS MATERIALIZED (
        SELECT line_id, max(date) AS date FROM roaming_day
        WHERE in_eu AND date < %s AND line_id BETWEEN %s AND %s GROUP BY line_id
    )
    SELECT id, tariff_id FROM roamed
    JOIN ({lines}) AS line (id, tariff_id, held_from) ON id = line_id
    JOIN json_to_recordset(%s::json) AS rule (tariff_id text, first date, opened_by timestamptz)
        USING (tariff_id)
    WHERE held_from < opened_by AND (roamed.date >= first OR 'eu' = (
        SELECT last_area FROM roaming_day AS day
        WHERE day.line_id = roamed.line_id AND day.date < first AND last_area <> ''
        ORDER BY day.date DESC LIMIT 1
    ))
    ORDER BY id
"""


def measure(windows: Mapping[int, Window]) -> dict[int, Indicators]:
    """Both by line id. It agrees with `indicators.weigh`."""
    return _indicators(_MEASURE, windows)


def measure_at_worst(windows: Mapping[int, Window]) -> dict[int, Indicators]:
    """Never fewer EU days or more use at home than `measure` gives, from a third of the rows.

    That is enough to clear most people who have only been on holiday.
    """
    return _indicators(_AT_WORST, windows)


def _indicators(query: str, windows: Mapping[int, Window]) -> dict[int, Indicators]:
    found = {}
    for line_ids in bulk.in_batches(windows):
        asked = [{"line_id": pk, **windows[pk]._asdict()} for pk in line_ids]
        for pk, eu_days, *sums in prepared.run(query, [bulk.as_json(asked)]):
            home, eu = Use(*map(int, sums[:3])), Use(*map(int, sums[3:]))
            found[pk] = Indicators(windows[pk], eu_days, home, eu)
    return found


def find_risky(lines: QuerySet[Line], *, night: date) -> list[int]:
    """The ids of the lines whose test shows risk. One with no EU day in reach is never read."""
    policies = {
        tariff.id: terms for tariff in catalogue().values() if (terms := policy_on(tariff, night))
    }
    windows = {pk: window_before(night, months=terms.months) for pk, terms in policies.items()}
    rules = [
        {"tariff_id": pk, "first": window.first, "opened_by": start_of(window.first + DAY)}
        for pk, window in windows.items()
    ]
    sql, parameters = as_subquery(lines, "tariff_id", Coalesce("transferred_at", "opened_at"))
    query = _CANDIDATES.format(lines=sql)
    tariffs: dict[int, str] = dict(
        prepared.run(query, [night, *id_span(lines), *parameters, bulk.as_json(rules)])
    )
    risky = list(tariffs)
    for test in (measure_at_worst, measure):
        found = test({pk: windows[tariffs[pk]] for pk in risky})
        risky = [pk for pk in risky if found[pk].shows_risk(policies[tariffs[pk]].indicators)]
    return risky
