from datetime import datetime
from typing import Annotated, Literal

from django.http import HttpResponse
from pydantic import BaseModel, Field

from accounts.live import reserving
from accounts.live.charging import charging
from accounts.live.granting import Granted
from accounts.live.models import Reservation, State
from accounts.live.opening import LONGEST_LIVE_ID
from accounts.live.units import Units
from portal.api.access import ApiRequest
from portal.api.models import Scope
from portal.api.problems import Problem
from portal.api.records import Bytes, Circumstances, Contents, Cost, Seconds, explanation_of
from portal.api.routing import Endpoints
from portal.api.values import Input, Money, Number
from rating.engine.grants import Refusal

router = Endpoints("Live charging")

_REFUSALS: dict[Refusal, str] = {
    "unavailable": "The tariff has no price for this.",
    "barred": "A bar on the line stops this.",
    "not_valid": "The account is not valid for this.",
    "premium_blocked": "The subscriber has blocked this kind of premium service.",
    "premium_unit_limit": "This costs more than the subscriber's limit for one premium service.",
    "payment_limit": "This would pass the legal limit on purchases.",
    "premium_limit": "This would pass the monthly premium limit.",
    "roaming_data_blocked": "Roaming data is blocked.",
    "no_funds": "The line does not have the money for this.",
}

Id = Annotated[
    str,
    Field(
        pattern=rf"^[A-Za-z0-9][A-Za-z0-9_.:@=+~-]{{0,{LONGEST_LIVE_ID - 1}}}$",
        description="The id that the record will have in a usage file.",
    ),
]


class Quantity(Input):
    """A call has only seconds. For data, they are the time over which the bytes are used."""

    seconds: Seconds = 0
    bytes_up: Bytes = 0
    bytes_down: Bytes = 0

    @classmethod
    def of(cls, units: Units) -> "Quantity":
        return cls(seconds=units.seconds, bytes_up=units.bytes_up, bytes_down=units.bytes_down)

    @property
    def units(self) -> Units:
        return Units(self.seconds, self.bytes_up, self.bytes_down)


class Start(Circumstances):
    id: Id
    line: Number
    service: Literal["voice", "video", "data"]
    session: str = Field("", description="Ties several records of one data session together.")
    wanted: Quantity


class End(Input):
    used: Quantity = Field(description="In all, since the start.")


class Update(End):
    wanted: Quantity = Field(description="Beyond what has been used.")


class Grant(BaseModel):
    id: str
    granted: Quantity = Field(description="Beyond what has been used. It may be less than wanted.")
    last: bool = Field(description="Nothing more can be had now: end the usage when it runs out.")
    refused: Refusal | None = Field(description="Set if a rule has begun to stop it altogether.")
    reserved: Money = Field(description="The cost of what is not yet charged, with this grant.")
    expires_at: datetime | None = Field(description="Update or end the reservation before this.")


class ReservationState(BaseModel):
    id: str
    line: str
    state: State
    used: Quantity
    charge: Money = Field(description="What is in the ledger for it.")


class OneShot(Circumstances, Contents):
    id: Id
    line: Number
    service: Literal["sms", "mms", "purchase", "attach"]


class OneShotCost(Cost):
    id: str


@router.write("/reservations", Scope.CHARGE_LIVE, Grant, status=201, may_deny=True)
def start_usage(request: ApiRequest, body: Start) -> Grant | HttpResponse:
    """Start a call or a data session, and reserve its first grant."""
    record = body.as_record(now=request.now, **vars(body.wanted))
    granted = reserving.start_usage(record, now=request.now)
    return _denial(granted.offer.refused) if granted.offer.refused else _grant(body.id, granted)


@router.write("/reservations/{id}/update", Scope.CHARGE_LIVE, Grant)
def update_usage(request: ApiRequest, id: str, body: Update) -> Grant:
    """Report what has been used, and ask for more. Even with nothing granted, send the end."""
    granted = reserving.update_usage(
        record_id=id, used=body.used.units, wanted=body.wanted.units, now=request.now
    )
    return _grant(id, granted)


@router.write("/reservations/{id}/end", Scope.CHARGE_LIVE, ReservationState)
def end_usage(request: ApiRequest, id: str, body: End) -> ReservationState:
    """Charge what was used and free the rest. With nothing used, the reservation is released."""
    return _state(reserving.end_usage(record_id=id, used=body.used.units, now=request.now))


@router.read("/reservations/{id}", Scope.CHARGE_LIVE, ReservationState)
def read_reservation(request: ApiRequest, id: str) -> ReservationState:
    """What has become of a call, a data session or a one-shot charge."""
    return _state(reserving.read_reservation(id, now=request.now))


@router.write("/charges", Scope.CHARGE_LIVE, OneShotCost, status=201, may_deny=True)
def charge_at_once(request: ApiRequest, body: OneShot) -> HttpResponse:
    """Allow and charge a message or a purchase in one step. Deliver it only after a 201."""
    record = body.as_record(now=request.now)
    with charging(record, now=request.now) as ((refused, charge, _), writing):
        if refused:
            return _denial(refused)
        assert charge is not None
        explanation = explanation_of(record, charge)
        cost = OneShotCost(id=body.id, charge=charge.gross, explanation=explanation)
        return request.once.reply_with(writing, cost, status=201)


def _denial(refused: Refusal) -> HttpResponse:
    return Problem(402, refused, _REFUSALS[refused]).response()


def _grant(record_id: str, granted: Granted) -> Grant:
    return Grant(
        id=record_id,
        granted=Quantity.of(granted.offer.more),
        last=granted.offer.is_last,
        refused=granted.offer.refused,
        reserved=granted.reserved,
        expires_at=granted.expires_at,
    )


def _state(reservation: Reservation) -> ReservationState:
    record = reservation.record
    return ReservationState(
        id=record.id,
        line=record.line,
        state=State(reservation.state),
        used=Quantity.of(Units.of(record)),
        charge=reservation.charged,
    )
