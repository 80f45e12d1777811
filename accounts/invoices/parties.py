from django.conf import settings
from msgspec import Struct

from accounts.subscribers.models import Line


class Parties(Struct, frozen=True, kw_only=True):
    """The seller and the buyer on the day of issue. A field added later needs a default."""

    seller: str
    address: str
    nip: str
    account: str
    buyer: str
    reference: str
    number: str


def parties_for(line: Line) -> Parties:
    return Parties(
        seller=settings.GROSZ_SELLER_NAME or settings.GROSZ_OPERATOR_NAME,
        address=settings.GROSZ_SELLER_ADDRESS,
        nip=settings.GROSZ_SELLER_NIP,
        account=settings.GROSZ_SELLER_ACCOUNT,
        buyer=line.subscriber.name,
        reference=line.subscriber.reference,
        number=line.number,
    )
