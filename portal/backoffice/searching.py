"""Finding lines by number, name or e-mail, each through an index."""

import re
import unicodedata

from django.db import transaction

from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from rating.numbers import line_number

MOST_FOUND = 50

# The same expression as in the index, which is made by this app's migration.
_NAME_WORDS = (
    "to_tsvector('simple', "
    "translate(lower(name), 'ąćęłńóśźżáäčéíöšúüýž-', 'acelnoszzaaceiosuuyz '))"
)
_PLAIN_LETTERS = str.maketrans("ąćęłńóśźżáäčéíöšúüýž", "acelnoszzaaceiosuuyz")
_COUNTRY_CODE = re.compile(r"^(\+|00)48")


def find_lines(term: str) -> list[int]:
    """The ids of the matching lines: all of them, or one more than `MOST_FOUND`."""
    term = unicodedata.normalize("NFC", term).strip()
    digits = _COUNTRY_CODE.sub("", re.sub(r"[\s().\-–]", "", term))
    if number := line_number(term):
        lines = Line.objects.filter(number=number)
    elif digits.isdecimal():
        lines = Line.objects.filter(number__startswith=digits).order_by("number")
    else:
        lines = Line.objects.filter(subscriber__in=_find_subscribers(term.lower()))
    return list(lines.values_list("pk", flat=True)[: MOST_FOUND + 1])


def _find_subscribers(term: str) -> list[int]:
    if "@" in term:
        return _select("lower(email) = %s AND email <> ''", term)
    words = re.findall(r"[^\W_]+", term.translate(_PLAIN_LETTERS))[:8]
    query = " & ".join(f"{word[:50]}:*" for word in words)
    return _select(f"{_NAME_WORDS} @@ to_tsquery('simple', %s)", query) if words else []


@transaction.atomic
def _select(condition: str, value: str) -> list[int]:
    # Given a limit, the planner would bet on meeting enough matches early in a scan.
    bulk.execute("SET LOCAL enable_seqscan = off")
    sql = f"SELECT id FROM subscribers_subscriber WHERE {condition} LIMIT %s"
    return [pk for (pk,) in bulk.select(sql, value, MOST_FOUND + 1)]
