"""Starting, updating and ending a call or a data session."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from msgspec.structs import replace

from accounts.agenda.catching_up import settle
from accounts.charging.commitments import Commitments, load_commitments
from accounts.charging.results import Held
from accounts.charging.signalling import raise_signals
from accounts.live.granting import LONGEST_GRANT_SECONDS, Granted, extended, hold_offer, make_offer
from accounts.live.matching import is_same_size
from accounts.live.models import Reservation, State
from accounts.live.opening import check_id_is_free, check_record, claiming, settled_number
from accounts.live.settling import charge_part, close, complete
from accounts.live.units import Units
from accounts.subscribers.locks import LockedLine
from accounts.subscribers.refusals import Refused
from rating.charges import Charge
from rating.engine import rate
from rating.engine.grants import is_divisible, size_asked
from rating.records import Record

_SECOND = timedelta(seconds=1)


def start_usage(record: Record, *, now: datetime) -> Granted:
    """The record's seconds or bytes are what is wanted at first. A refusal reserves nothing."""
    check_record(record, now=now)
    if not is_divisible(record):
        raise Refused("bad_record", "Only a call or a data session takes a reservation.")
    unused, wanted = Units().as_record(record), _checked(Units.of(record), record)
    with settled_number(record.line, now=now) as line:
        check_id_is_free(record.id)
        commitments = load_commitments(line, extended(unused, wanted))
        offer = make_offer(line, unused, wanted, commitments, now=now)
        if offer.refused:
            return Granted(offer)
        reservation = Reservation(record_id=record.id, line=line)
        reservation.report(unused)
        with claiming(record.id):
            reservation.save()
        return hold_offer(reservation, unused, offer, commitments, now=now)


def update_usage(*, record_id: str, used: Units, wanted: Units, now: datetime) -> Granted:
    """`used` counts from the start. The new grant replaces what was left of the old one."""
    with _locked(record_id, now) as reservation:
        if reservation.state != State.OPEN:
            raise _closed(reservation)
        line, whole = reservation.line, _as_reported(reservation, used, now)
        if Units.of(reservation.record) - Units.of(whole) != Units():
            raise Refused("used_went_back", "More than this has already been reported as used.")
        reservation.report(whole)
        rest, wanted = reservation.rest_of(whole), _checked(wanted, whole)
        onward = replace(rest, started_at=rest.started_at + rest.seconds * _SECOND, seconds=0)
        commitments = load_commitments(line, extended(rest, wanted), onward, but=record_id)
        if whole.service == "data" and _terms(rest, commitments) != _terms(onward, commitments):
            charge_part(reservation, now=now)
            rest = reservation.rest_of(whole)
            commitments = load_commitments(line, extended(rest, wanted), but=record_id)
        reservation.save()
        _warn(reservation, rest, commitments, now)
        offer = make_offer(line, rest, wanted, commitments, now=now)
        return hold_offer(reservation, rest, offer, commitments, now=now)


def end_usage(*, record_id: str, used: Units, now: datetime) -> Reservation:
    """Charge all that was used, even beyond the grant or after an expiry. With none, release."""
    with _locked(record_id, now) as reservation:
        whole = _as_reported(reservation, used, now)
        if reservation.is_complete:
            if not is_same_size(reservation.record, whole):
                raise _closed(reservation)
        elif not (size_asked(whole) or reservation.charged):
            close(reservation, State.RELEASED, now=now)
        elif isinstance(result := complete(reservation, whole, now=now), Held):
            raise Refused(result.cause.value, f"This cannot be charged: {result.reason}.")
        return reservation


def read_reservation(record_id: str, *, now: datetime) -> Reservation:
    settle(_find(record_id).line, now=now)
    return _find(record_id)


def _find(record_id: str) -> Reservation:
    found = Reservation.objects.select_related("line").filter(record_id=record_id).first()
    if found is None:
        raise Refused("unknown_reservation", f"Nothing has been started under the id {record_id}.")
    return found


@contextmanager
def _locked(record_id: str, now: datetime) -> Iterator[Reservation]:
    with settled_number(_find(record_id).line.number, now=now):
        yield _find(record_id)


def _as_reported(reservation: Reservation, used: Units, now: datetime) -> Record:
    """A data session that does not say how long it has lasted is timed by our clock."""
    record = reservation.record
    if record.service == "data":
        seconds = used.seconds or -((record.started_at - now) // _SECOND)
        used = replace(used, seconds=max(seconds, record.seconds))
    else:
        used = Units(used.seconds)
    check_record(whole := used.as_record(record), now=now)
    return whole


def _checked(wanted: Units, record: Record) -> Units:
    seconds = min(wanted.seconds, LONGEST_GRANT_SECONDS)
    wanted = replace(wanted, seconds=seconds) if record.service == "data" else Units(seconds)
    if not size_asked(wanted.as_record(record)):
        raise Refused("bad_record", "Ask for some seconds of a call, or some bytes of data.")
    return wanted


def _terms(record: Record, commitments: Commitments) -> tuple[object, ...]:
    """A record is priced as of its start, so a session takes a new part when any of these moves."""
    at, state = record.started_at, commitments.state
    terms = commitments.tariff.terms_at(at)
    roaming = state.roaming and state.roaming.at(at)
    return (
        commitments.tariff.edition_at(at),
        [(one.id, one.blocks_at(at), one.eu_limit_at(at)) for one in state.allowances_at(at)],
        roaming
        and (roaming.cap_at(at, terms.roaming_data_cap), roaming.data_off, roaming.roaming_off),
        state.surcharged and state.surcharged.at(at),
    )


def _warn(reservation: Reservation, used: Record, commitments: Commitments, now: datetime) -> None:
    """A warning that a cap or a pack is nearly spent cannot wait for the session to end."""
    charge = rate(used, commitments.tariff, commitments.state)
    if isinstance(charge, Charge) and charge.signals:
        state, _ = commitments.after([used])
        raise_signals([(LockedLine.of(reservation.line), used, charge.signals, state)], now=now)


def _closed(reservation: Reservation) -> Refused:
    return Refused("already_closed", f"This reservation is already {reservation.state}.")
