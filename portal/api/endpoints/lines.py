from datetime import date, datetime
from decimal import Decimal
from typing import Literal

from pydantic import BaseModel, Field

from accounts.charging.opening import open_line as open_in_accounts
from accounts.charging.state import load_state
from accounts.ledger.balances import balance_of, reserved_of
from accounts.postpaid.spending import unbilled
from accounts.prepaid.periods import State
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line as StoredLine
from accounts.subscribers.openings import Opening
from portal.api.access import ApiRequest
from portal.api.models import Scope
from portal.api.routing import Endpoints
from portal.api.values import Input, Money, Number, settled_line
from portal.files.lines import entry_from_fields
from portal.pages.formats import language
from rating.allowances import UNLIMITED
from rating.allowances import Allowance as Given
from rating.money import shown
from rating.state import LineState

router = Endpoints("Lines")


class NewLine(Input):
    """The names are those of the columns of `grosz import_lines`."""

    line: Number
    tariff: str = Field(examples=["go"])
    name: str = ""
    email: str = ""
    language: Literal["pl", "en"] = "pl"
    subscriber: str = Field("", description="Your id for the customer, which groups their lines.")
    balance: str | None = Field(None, pattern=r"^-?[0-9]{1,7}(\.[0-9]{1,8})?$")
    valid_until: date | None = None
    plan: str = ""
    contract_months: int | None = Field(None, ge=0, le=120)
    holder: Number | None = Field(None, description="The line whose plan and bill it joins.")


class Line(BaseModel):
    line: str
    tariff: str
    kind: Literal["prepaid", "postpaid"]
    opened_at: datetime
    name: str
    email: str
    language: str
    subscriber: str
    state: State = "active"
    valid_until: date | None = Field(None, description="Prepaid: the last day of validity.")
    passive_until: date | None = None


class Allowance(BaseModel):
    """What the ledger has left of a pack or a plan. Null means unlimited."""

    id: str
    name: str
    ends_at: datetime
    seconds: int | None
    sms: int | None
    mms: int | None
    data_kb: int | None
    eu_data_kb: int | None
    zones: list[str] = Field(description="Where a roaming pack works. Empty for any other.")
    opening_fee: Money = Field(description="Still to pay for a tier that has not been begun.")


class Balance(BaseModel):
    line: str
    balance: Money = Field(description="For a postpaid line, minus what is owed.")
    reserved: Money = Field(description="For calls and data sessions under way.")
    available: Money | None = Field(description="Prepaid: the balance less what is reserved.")
    unbilled: Money | None = Field(description="Postpaid: this calendar month's charges.")
    allowances: list[Allowance]


@router.write("/lines", Scope.WRITE_LINES, Line, status=201)
def open_line(request: ApiRequest, body: NewLine) -> Line:
    """Open a line. One that is already open with the same details is left as it is."""
    entry = entry_from_fields(body.model_dump(mode="json", exclude_none=True))
    opening = Opening(
        number=entry.line,
        tariff_id=entry.tariff,
        name=entry.name,
        email=entry.email,
        language=body.language,
        reference=entry.subscriber,
        balance=entry.balance,
        valid_until=entry.valid_until,
        plan_id=entry.plan,
        contract_months=entry.contract_months,
        holder=entry.holder,
    )
    return _line(open_in_accounts(opening, now=request.now), request.now)


@router.read("/lines/{line}", Scope.READ_LINES, Line)
def read_line(request: ApiRequest, line: Number) -> Line:
    return _line(settled_line(line, now=request.now), request.now)


@router.read("/lines/{line}/balance", Scope.READ_LINES, Balance)
def read_balance(request: ApiRequest, line: Number) -> Balance:
    """Money as the subscriber sees it, and the allowances in the order in which they are used."""
    found, now = settled_line(line, now=request.now), request.now
    balance, reserved, state = balance_of(found), reserved_of(found), load_state(found, now=now)
    is_prepaid = found.tariff.kind == "prepaid"
    return Balance(
        line=line,
        balance=shown(balance),
        reserved=shown(reserved),
        available=shown(balance - reserved) if is_prepaid else None,
        unbilled=None if is_prepaid else unbilled(found, now=now),
        allowances=[_allowance(given, state, now) for given in state.allowances_at(now)],
    )


def _line(line: StoredLine, now: datetime) -> Line:
    subscriber, kind = line.subscriber, line.tariff.kind
    return Line(
        line=line.number,
        tariff=line.tariff_id,
        kind=kind,
        opened_at=line.opened_at,
        name=subscriber.name,
        email=subscriber.email,
        language=subscriber.language,
        subscriber=subscriber.reference,
        **(status_of(line, now=now)._asdict() if kind == "prepaid" else {}),
    )


def _allowance(given: Given, state: LineState, now: datetime) -> Allowance:
    def limited(left: int) -> int | None:
        return None if left == UNLIMITED else left

    return Allowance(
        id=given.id,
        name=given.name.say(language()),
        ends_at=given.ends_at,
        seconds=limited(state.left(given, "voice")),
        sms=limited(state.left(given, "sms")),
        mms=limited(state.left(given, "mms")),
        data_kb=limited(state.left(given, "data")),
        eu_data_kb=limited(state.eu_data_left(given, now)),
        zones=sorted(given.zones),
        opening_fee=Decimal(0) if state.is_begun(given) else given.opening_fee,
    )
