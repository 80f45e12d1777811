from decimal import Decimal

from django.utils import timezone

from accounts.prepaid.models import Validity
from accounts.prepaid.topups import top_up


def topped_up(line):
    now = timezone.now()
    Validity.objects.filter(line=line).update(passive_until=now.date().replace(year=9000, day=1))
    done = top_up(line=line, amount=Decimal(25), key=line.number, source="online", now=now)
    return {"entry_id": done.entry_id}


def refund_request(line):
    asked = line.refund_requests.create(amount=5, holder="A", iban="PL", asked_at=timezone.now())
    return {"request_id": asked.pk}


PUBLIC = {"public_top_up", "public_voucher", "public_topped_up"}
SAMPLES = {"topped_up": topped_up, "refund_request": refund_request}
