"""One-time codes. A number that is not ours gets the same replies and limits as one that is."""

import secrets
from datetime import datetime, timedelta

from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from accounts.notices.notices import SignInCode
from accounts.notices.raising import raise_notice
from accounts.services.bars import load_bars
from accounts.services.models import Setting
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.signin.models import Challenge
from portal.signin.throttle import Limit, count_attempt

DIGITS = 6
MINUTES = 5
ATTEMPTS = 3

CODES_TO_ADDRESS = Limit("codes-address", times=30, per=timedelta(minutes=15))
CODES_TO_NUMBER = Limit("codes-number", times=3, per=timedelta(minutes=15))
CODES_TO_NUMBER_DAILY = Limit("codes-number-daily", times=10, per=timedelta(days=1))


def send_code(*, number: str, address: str, now: datetime) -> Challenge:
    count_attempt(limit=CODES_TO_ADDRESS, by=address, now=now)
    count_attempt(limit=CODES_TO_NUMBER, by=number, now=now)
    count_attempt(limit=CODES_TO_NUMBER_DAILY, by=number, now=now)
    line = Line.objects.filter(number=number).first()
    if line and Setting.THEFT in load_bars([line.pk]).get(line.pk, ()):
        line = None  # Whoever has the phone must not be able to lift the block.
    code = f"{secrets.randbelow(10**DIGITS):0{DIGITS}}"
    expires_at = now + timedelta(minutes=MINUTES)
    with transaction.atomic():
        challenge = Challenge.objects.create(
            line=line, digest=_digest(code, expires_at), expires_at=expires_at
        )
        if line:
            message = SignInCode(code=code, minutes=MINUTES)
            raise_notice(
                line=line, message=message, key=str(challenge.pk), now=now, expires_at=expires_at
            )
    return challenge


def redeem_code(*, challenge_id: int, code: str, now: datetime) -> Line:
    """The line that the code was sent to. The code works once."""
    open_challenges = Challenge.objects.filter(expires_at__gt=now, attempts__lt=ATTEMPTS)
    with transaction.atomic():
        challenge = open_challenges.select_for_update().filter(pk=challenge_id).first()
        if challenge is None:
            raise Refused("code_spent", _("This code no longer works. Ask for a new one."))
        matches = constant_time_compare(challenge.digest, _digest(code, challenge.expires_at))
        if matches and (line := challenge.line):
            challenge.delete()
            return line
        challenge.attempts += 1
        challenge.save(update_fields=["attempts"])
    if challenge.attempts == ATTEMPTS:
        raise Refused("code_spent", _("Too many wrong codes. Ask for a new one."))
    raise Refused("code_wrong", _("That is not the code we sent. Check the latest SMS."))


def _digest(code: str, expires_at: datetime) -> str:
    """Keyed with the secret key, because a plain hash of six digits is undone in an instant."""
    return salted_hmac(f"code:{expires_at.timestamp()}", code, algorithm="sha256").hexdigest()
