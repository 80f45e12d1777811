from datetime import datetime

from ninja import Query
from pydantic import BaseModel, Field

from accounts.charging import quoting
from accounts.charging.limits import LONGEST_SECONDS
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from portal.api.access import ApiRequest
from portal.api.models import Scope
from portal.api.problems import invalid
from portal.api.records import Circumstances, explanation_of
from portal.api.routing import Endpoints
from portal.api.values import Amount, Money, Number, find_line
from portal.files.limits import BYTES, COUNT
from portal.pages.formats import language
from rating.catalogue import Tariff
from rating.charges import Charge
from rating.engine.grants import Refusal
from rating.records import Service
from rating.wording import why_unrated

router = Endpoints("Quotes")


class Question(Circumstances):
    service: Service
    seconds: int | None = Field(None, ge=0, le=LONGEST_SECONDS)
    bytes_up: int = Field(0, ge=0, le=BYTES)
    bytes_down: int = Field(0, ge=0, le=BYTES)
    count: int = Field(1, ge=1, le=COUNT)
    amount: Amount | None = None


class TariffQuestion(Question):
    tariff: str = Field(examples=["go"])


class Quote(BaseModel):
    charge: Money | None = Field(description="What the ledger would take. Null with no price.")
    explanation: str = Field(description="The arithmetic and the clause, or why there is no price.")
    refused: Refusal | None = Field(description="Why it would not be let through.")
    allowed: int = Field(description="How many of the seconds, bytes or messages would be.")


@router.read("/quote", None, Quote)
def quote_on_tariff(request: ApiRequest, question: Query[TariffQuestion]) -> Quote:
    """The price list's price, with no packs, blocks or caps. It needs no key."""
    tariffs = catalogue()
    if question.tariff not in tariffs:
        raise invalid(("tariff", f"Choose one of {', '.join(sorted(tariffs))}."))
    return _quote(question, tariffs[question.tariff], request.now)


@router.read("/lines/{line}/quote", Scope.READ_LINES, Quote)
def quote_on_line(request: ApiRequest, line: Number, question: Query[Question]) -> Quote:
    """The price with the line's packs, limits and balance. Nothing is charged or reserved."""
    return _quote(question, find_line(line), request.now)


def _quote(question: Question, on: Line | Tariff, now: datetime) -> Quote:
    record = question.as_record(now=now)
    quoted = quoting.quote(record, on, now=now)
    outcome, refused, allowed = quoted.outcome, quoted.grant.refused, quoted.grant.allowed
    if isinstance(outcome, Charge):
        charge, words = outcome.gross, explanation_of(record, outcome)
    else:
        charge, words = None, why_unrated(record, outcome, language())
    return Quote(charge=charge, explanation=words, refused=refused, allowed=allowed)
