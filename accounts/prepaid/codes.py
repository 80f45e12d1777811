"""Voucher codes: how they are drawn, written, read and hashed."""

import re
import secrets

from django.conf import settings
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from accounts.subscribers.refusals import Refused

DIGITS = 14
_SEPARATORS = re.compile(r"[\s\-\N{HYPHEN}-\N{HORIZONTAL BAR}\N{ZERO WIDTH SPACE}]")


def draw_code() -> str:
    """It never starts with a zero, which a spreadsheet would drop."""
    least = 10 ** (DIGITS - 1)
    return str(least + secrets.randbelow(9 * least))


def grouped(code: str) -> str:
    return " ".join(code[start : start + 4] for start in range(0, DIGITS, 4))


def read_code(typed: str) -> str:
    code = _SEPARATORS.sub("", typed)
    if len(code) != DIGITS or not (code.isascii() and code.isdigit()):
        message = _("A voucher code has %(count)d digits. Spaces between them do not matter.")
        raise Refused("bad_voucher", message % {"count": DIGITS})
    return code


def digest_of(code: str, secret: str | bytes | None = None) -> str:
    """Keyed, because anybody with a copy of the table could try every code against a plain hash."""
    return salted_hmac("voucher", code, secret, algorithm="sha256").hexdigest()


def digests_of(code: str) -> list[str]:
    """Under today's key and the earlier ones, since printed vouchers outlive a change of key."""
    return [digest_of(code), *(digest_of(code, old) for old in settings.SECRET_KEY_FALLBACKS)]
