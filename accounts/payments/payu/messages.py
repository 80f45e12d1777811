"""What PayU says. Amounts are whole grosze, and what it says of the buyer is never read."""

from decimal import Decimal
from typing import Annotated

import msgspec

CURRENCY = "PLN"

Word = Annotated[str, msgspec.Meta(pattern=r"^[\w-]{1,64}\Z")]
Grosze = Annotated[int, msgspec.Meta(ge=0, lt=10**12)]


class Message(msgspec.Struct, frozen=True, rename="camel"):
    pass


class Order(Message, frozen=True):
    order_id: Word
    merchant_pos_id: Word
    total_amount: Grosze
    currency_code: Word
    status: Word

    @property
    def amount(self) -> Decimal:
        return Decimal(self.total_amount).scaleb(-2)

    def is_for(self, amount: Decimal) -> bool:
        return (self.amount, self.currency_code) == (amount, CURRENCY)

    def __str__(self) -> str:
        return f"{self.status} {self.amount} {self.currency_code}"


class Refund(Message, frozen=True):
    refund_id: Word
    amount: Grosze
    currency_code: Word
    status: Word

    def __str__(self) -> str:
        amount = Decimal(self.amount).scaleb(-2)
        return f"Refund {self.refund_id}: {self.status} {amount} {self.currency_code}"


class Notification(Message, frozen=True):
    """About an order, or about a refund of the order `order_id`."""

    order: Order | None = None
    refund: Refund | None = None
    order_id: Word | None = None


class Checkout(Message, frozen=True):
    order_id: Word
    redirect_uri: Annotated[str, msgspec.Meta(pattern=r"^https?://[!-~]+\Z")]


def grosze(amount: Decimal) -> int:
    return int(amount.scaleb(2))
