"""A line's bars, network services, premium controls and roaming settings, as one document."""

from datetime import datetime
from decimal import Decimal

from django.db import transaction
from pydantic import BaseModel, Field, StrictBool

from accounts.premium import controls as premium
from accounts.premium.values import limit_of
from accounts.roaming import controls as roaming
from accounts.services import settings as network
from accounts.services.models import Setting
from accounts.subscribers.models import Line
from portal.api.values import Amount, Input, Money
from rating.controls import PremiumKind


class Switch(Input):
    on: StrictBool
    number: str = Field("", max_length=20, description="Where a forwarding leads.")


class Premium(BaseModel):
    limit: Money
    unit_limit: Money | None
    blocks: list[PremiumKind]
    total_block: bool


class Roaming(BaseModel):
    cap: Money | None = Field(description="The subscriber's own. Null is the tariff's.")
    no_cap: bool
    data_off: bool
    roaming_off: bool
    notices: bool


class Settings(BaseModel):
    network: dict[Setting, Switch] = Field(description="The bars and services of the tariff.")
    premium: Premium | None = Field(description="Null on a tariff without premium controls.")
    roaming: Roaming


class PremiumChanges(Input):
    limit: Amount = "0"
    unit_limit: Amount | None = None
    blocks: list[PremiumKind] = []
    total_block: StrictBool = False


class RoamingChanges(Input):
    cap: Amount | None = None
    no_cap: StrictBool = False
    data_off: StrictBool = False
    roaming_off: StrictBool = False
    notices: StrictBool = True


class SettingsChanges(Input):
    """Only what is sent is changed. Defaults are never applied."""

    network: dict[Setting, Switch] = {}
    premium: PremiumChanges = PremiumChanges()
    roaming: RoamingChanges = RoamingChanges()


def settings_of(line: Line, *, now: datetime) -> Settings:
    switches = network.settings_of(line, now=now)
    return Settings(
        network={name: Switch(**value._asdict()) for name, value in switches.items()},
        premium=_premium_of(line, now),
        roaming=Roaming.model_validate(roaming.settings_of(line), from_attributes=True),
    )


@transaction.atomic
def change_settings(*, line: Line, changes: SettingsChanges, by: str, now: datetime) -> None:
    for name, switch in changes.network.items():
        network.change_setting(
            line=line, setting=name, on=switch.on, number=switch.number, by=by, now=now
        )
    if given := changes.premium.model_dump(exclude_unset=True):
        premium.change_controls(line=line, now=now, by=by, **given)
    if given := changes.roaming.model_dump(exclude_unset=True):
        if given.get("cap"):
            given["cap"] = Decimal(given["cap"])
        roaming.change_controls(line=line, now=now, by=by, **given)


def _premium_of(line: Line, now: datetime) -> Premium | None:
    terms = line.tariff.terms_at(now).premium
    if terms is None:
        return None
    controls = premium.controls_of(line)
    return Premium(
        limit=limit_of(controls, terms),
        unit_limit=controls.unit_limit,
        blocks=sorted(controls.blocks),
        total_block=controls.total_block,
    )
