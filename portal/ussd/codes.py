"""The operator's codes and keywords, read from their file."""

import re
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.translation import gettext as _
from pydantic import Field, ValidationError, model_validator

from rating.values import Model
from rating.yamlfile import BadYaml, read_documents

Opening = Literal["menu", "balance", "packs", "voucher", "roaming", "blocked_data", "premium"]
Code = Annotated[str, Field(pattern=r"^[*#][0-9*#]{1,20}X?#$")]

_SHIPPED = Path(__file__).with_name("codes.yaml")


class Keyword(Model):
    number: str = Field(pattern=r"^[0-9]{3,9}$")
    keyword: str = Field(pattern=r"^\w{1,20}$")

    def is_in(self, text: str) -> bool:
        """Alone, in any case, and whatever spaces, quotes or full stop surround it."""
        return re.findall(r"\w+", text.casefold()) == [self.keyword.casefold()]


class Codes(Model):
    ussd: dict[Code, Opening]
    unblocking_sms: Keyword
    stopping_sms: Keyword | None = None
    starting_sms: Keyword | None = None

    @model_validator(mode="after")
    def _check(self) -> "Codes":
        if "menu" not in self.ussd.values():
            raise ValueError("one code must open the menu")
        if any(("X" in code) != (opening == "voucher") for code, opening in self.ussd.items()):
            raise ValueError("a voucher's code needs an X, and no other may have one")
        if bool(self.stopping_sms) != bool(self.starting_sms):
            raise ValueError("give both stopping_sms and starting_sms, or neither")
        if len({(each.number, each.keyword.casefold()) for each in self.sms}) < len(self.sms):
            raise ValueError("two SMS commands have the same keyword and number")
        return self

    @property
    def sms(self) -> list[Keyword]:
        return list(filter(None, (self.unblocking_sms, self.stopping_sms, self.starting_sms)))

    def find(self, dialled: str) -> tuple[Opening, str] | None:
        """The screen that this opens, and what was dialled in place of X."""
        if dialled in self.ussd:
            return self.ussd[dialled], ""
        for code, opening in self.ussd.items():
            if code.endswith("X#") and dialled.startswith(start := code.removesuffix("X#")):
                return opening, dialled.removeprefix(start).removesuffix("#")
        return None

    def code_for(self, opening: Opening) -> str:
        """Its own code, or else the menu's."""
        own = next((code for code, each in self.ussd.items() if each == opening), None)
        return own or self.code_for("menu")


def is_code(typed: str) -> bool:
    return typed.startswith(("*", "#")) and typed.endswith("#") and len(typed) > 1


def codes() -> Codes:
    return _read(Path(settings.GROSZ_USSD_CODES or _SHIPPED))


def unblocking_code() -> str:
    return codes().code_for("blocked_data")


def how_to_opt_out() -> str:
    """The last sentence of a welcome abroad."""
    if sms := codes().stopping_sms:
        return _("To opt out, text %(keyword)s to %(number)s.") % dict(sms)
    return _("Stop these SMS in the portal.")


@cache
def _read(path: Path) -> Codes:
    try:
        return Codes.model_validate(next(iter(read_documents(path)), None))
    except (BadYaml, ValidationError) as error:
        raise ImproperlyConfigured(f"The USSD codes in {path} cannot be used: {error}") from error
