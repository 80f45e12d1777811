"""What a record needs, beyond being valid, to be charged to a line and stored."""

from accounts.ledger.posting import LARGEST_AMOUNT
from rating.records import Record

LONGEST_ID = 200
LONGEST_TEXT = 1000
LONGEST_SECONDS = 366 * 24 * 3600
LARGEST_QUANTITY = 2**53
YEARS = range(1970, 9000)


def find_flaw(record: Record) -> str:
    """Why the record cannot be charged, or nothing. One such value would fail a whole batch."""
    if not record.id:
        return "the record has no id"
    if not record.line:
        return "the record has no line"
    if len(record.id) > LONGEST_ID or len(record.session) > LONGEST_ID:
        return f"an id or a session has at most {LONGEST_ID} characters"
    text = f"{record.id}{record.line}{record.number}{record.session}{record.tag}"
    if len(text) > LONGEST_TEXT:
        return f"the record has more than {LONGEST_TEXT} characters of text"
    if not text.isprintable() and storable(text) != text:
        return "the record holds a character that is not text"
    if record.started_at.year not in YEARS:
        return f"the year {record.started_at.year} cannot be real"
    if record.seconds > LONGEST_SECONDS:
        return "the record lasts more than a year"
    if record.bytes_up + record.bytes_down + record.count > LARGEST_QUANTITY:
        return "a volume or count is too large to be real"
    if record.amount is not None and record.amount >= LARGEST_AMOUNT:
        return "the amount is too large to be real"
    return ""


def storable(text: str) -> str:
    """The text, with what PostgreSQL cannot hold (NUL, half of a surrogate pair) spelt out."""
    return text.replace("\0", "\\x00").encode(errors="backslashreplace").decode()
