from datetime import date
from decimal import Decimal

from pydantic import BaseModel, Field

from accounts.prepaid import topups
from portal.api.access import ApiRequest
from portal.api.models import Scope
from portal.api.routing import Endpoints
from portal.api.values import Amount, Input, Money, Number, find_line

router = Endpoints("Top-ups")


class NewTopUp(Input):
    line: Number
    amount: Amount
    transaction: str = Field(
        min_length=1,
        max_length=100,
        description="Your own id for the payment. Under one partner's name it credits only once.",
    )


class TopUp(BaseModel):
    reference: str = Field(description="What the subscriber sees, for the receipt.")
    line: str
    amount: Money
    days: int = Field(description="The validity that this amount gives.")
    valid_until: date


@router.write("/top-ups", Scope.TOP_UP, TopUp, status=201)
def top_up(request: ApiRequest, body: NewTopUp) -> TopUp:
    """Credit a prepaid line with money that a bank or a shop has taken. The balance is not told.

    Refusals: `bad_amount`, `not_prepaid`, `expired`, and `key_reused` for a transaction that has
    been credited with another line or amount.
    """
    done = topups.top_up(
        line=find_line(body.line),
        amount=Decimal(body.amount),
        key=f"partner:{request.caller.name}:{body.transaction}",
        source=topups.Source.PARTNER,
        now=request.now,
    )
    return TopUp(
        reference=done.reference,
        line=body.line,
        amount=done.amount,
        days=done.days,
        valid_until=done.valid_until,
    )
