from decimal import Decimal
from uuid import uuid4

from accounts.agenda.catching_up import run_agenda, settled
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.notices.models import Notice
from accounts.prepaid.batches import issue_batch
from accounts.prepaid.topups import top_up
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line
from rating.home import HOME_TIME
from tests.factories import at, make_line

OPENED = "2024-01-10 12:00"
ACCOUNT = "61 1090 1014 0000 0712 1981 2874"


def new_line(opened=OPENED, **opening):
    return make_line(opened_at=at(opened), **opening)


def pay(line, amount, when=OPENED, key=None):
    key = key or uuid4().hex
    return top_up(line=line, amount=Decimal(amount), key=key, source="online", now=at(when))


def post(line, kind, amount, when):
    posting = Posting(
        line_id=line.id,
        kind=Kind(kind),
        key=uuid4().hex,
        occurred_at=at(when),
        gross=Decimal(amount),
    )
    with settled(line, now=at(when)):
        post_entries([posting], now=at(when))


def run_until(when):
    return run_agenda(now=at(when), lines=Line.objects.all())


def status(line, when):
    run_until(when)
    return tuple(str(each) for each in status_of(line, now=at(when)))


def fees(line):
    entries = line.entries.filter(kind="extension_fee").order_by("occurred_at")
    return [(local(entry.occurred_at), -entry.gross) for entry in entries]


def notices(line):
    raised = Notice.objects.filter(line=line).order_by("caused_at", "pk")
    return [(local(notice.caused_at), notice.kind) for notice in raised]


def local(moment):
    return f"{moment.astimezone(HOME_TIME):%Y-%m-%d %H:%M}"


def vouchers(amount=25, size=1, **more):
    issued = issue_batch(
        amount=Decimal(amount), size=size, key=uuid4().hex, by="ola", now=at(OPENED), **more
    )
    return list(issued.codes.values())
