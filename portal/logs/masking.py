"""Takes codes, keys, numbers and addresses out of a text, whoever wrote it."""

import os
import re
from functools import cache
from urllib.parse import unquote

MASK = "***"

_SECRET_SETTING = re.compile(r"GROSZ_\w*(SECRET|KEY|TOKEN)\w*")
_SHORTEST_SECRET = 8
"""A shorter one is likely to be a word too, and masking that word would give it away."""

_UUID = r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"
_PASSWORD_IN_URL = re.compile(r"(://[^\s:/]*:)(\S+)@")

# In each, the first group stays and the rest goes.
_AFTER_A_LABEL = [
    re.compile(r"(\b(?:Bearer|Basic) )\S+"),
    re.compile(r"((?:password|secret|token|key|\bcode|proof)=)[^\s&]+", re.IGNORECASE),
    re.compile(r"((?:DETAIL|CONTEXT):  |LINE \d+: ).*(?:\n.+)*"),  # where PostgreSQL quotes values
    re.compile(rf"(/){_UUID}"),  # a payment's address
    re.compile(r"()(?<![\w.+-])[\w.+-]+(?=@[\w-]+\.\w)"),  # e-mail
    re.compile(r"()(?<![^\W_])(?=[A-Za-z]*\d)[A-Za-z0-9]{32,}"),  # API keys, sessions, digests
]

_HARMLESS_DIGITS = (
    _UUID,  # a task's id
    r"\d{4}-\d\d-\d\d(?![\d-])(?:[ T]\d\d:\d\d)?",
    r"(?<=\d\.)\d+(?=s\b)",  # a fraction of a second
    r"\b(?:[A-Z]|PK)-(?:\d{4}-)?\d{6,8}(?!\d)",  # our references: R-2024-000123, P-00000042
    r"notice #\d+",
)
_DIGITS = re.compile(rf"(?P<harmless>{'|'.join(_HARMLESS_DIGITS)})|\d(?:(?:[^\S\n]|-)?\d){{5,}}")


def masked(text: str) -> str:
    for secret in _secrets():
        text = text.replace(secret, MASK)
    text = _PASSWORD_IN_URL.sub(rf"\1{MASK}@", text)
    for pattern in _AFTER_A_LABEL:
        text = pattern.sub(rf"\1{MASK}", text)
    return _DIGITS.sub(_mask_digits, text)


def _mask_digits(found: re.Match[str]) -> str:
    """A phone number keeps its last three digits. A code keeps none."""
    if found["harmless"]:
        return found[0]
    digits = re.sub(r"\D", "", found[0])
    is_phone_number = len(digits) == 9 or (len(digits) == 11 and digits.startswith("48"))
    return MASK + digits[-3:] if is_phone_number else MASK


@cache
def _secrets() -> list[str]:
    found = set()
    for name, value in os.environ.items():
        if _SECRET_SETTING.fullmatch(name):
            found.update(value.replace(",", " ").split())
        elif name.endswith("_URL") and (login := _PASSWORD_IN_URL.search(value)):
            found.add(unquote(login[2]))
    return sorted((each for each in found if len(each) >= _SHORTEST_SECRET), key=len, reverse=True)
