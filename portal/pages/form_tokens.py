"""The CSRF token of the forms that every page carries."""

import secrets

from django.http import HttpRequest
from django.middleware.csrf import CSRF_ALLOWED_CHARS, get_token

_BASE = len(CSRF_ALLOWED_CHARS)
_PLACES = {letter: place for place, letter in enumerate(CSRF_ALLOWED_CHARS)}


def token_for(request: HttpRequest) -> str:
    """Masked as by `get_token`, which asks the system for randomness once for every letter.

    A browser that has the cookie is not sent it again. Signing in renews it.
    """
    if not (secret := request.META.get("CSRF_COOKIE")):
        return get_token(request)
    drawn, mask, masked = secrets.randbelow(_BASE ** len(secret)), "", ""
    for letter in secret:
        drawn, shift = divmod(drawn, _BASE)
        mask += CSRF_ALLOWED_CHARS[shift]
        masked += CSRF_ALLOWED_CHARS[(_PLACES[letter] + shift) % _BASE]
    return mask + masked
