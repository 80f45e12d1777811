"""The phones that GO!'s rules apply to, as its own list or as the stand-in under another.

GO! often prices a thing "as a domestic call" or "as a call to Poland from that zone". These tables
say what such words come to on each tariff.
"""

from typing import NamedTuple

import pytest

from .arithmetic import call, mms, rows, sms
from .phone import Phone
from .world import PLACE_IN

GO_STRUCK_OUT = Phone("go", "2023-06-12")
GO = Phone("go", "2024-03-12")
MIX = Phone("mix", "2018-08-14")
HEYAH = Phone("heyah", "2018-08-14")
T_BEFORE_GO_CHANGED = Phone("t", "2023-06-12")
T_OFFER = Phone("t", "2024-08-14")
T_AFTER_OFFER = Phone("t", "2025-03-12")


class Home(NamedTuple):
    call: str
    sms: str
    mms: str
    megabyte: str
    rounding: str


# GO! Tables 1 and 2.
STRUCK_OUT = Home("0,49", "0,30", "0,49", "0,32", "separately")
CURRENT = Home("0,59", "0,39", "0,59", "0,30", "jointly")
HOME_PRICES = {
    GO_STRUCK_OUT: STRUCK_OUT,
    GO: CURRENT,
    MIX: STRUCK_OUT,
    MIX.on("2024-03-12"): STRUCK_OUT,
    HEYAH: STRUCK_OUT,
    HEYAH.on("2024-03-12"): STRUCK_OUT,
    T_BEFORE_GO_CHANGED: STRUCK_OUT,
    T_OFFER: CURRENT,
    T_AFTER_OFFER: CURRENT,
}
PHONES = (GO_STRUCK_OUT, GO, MIX, HEYAH, T_OFFER, T_AFTER_OFFER)

# Zone | call to Poland | call received | SMS | MMS
GO_TABLE_24 = """
    1B |  7,00 | 6,05 | 1,97 | 4,03
    2  | 12,10 | 6,05 | 1,97 | 4,03
    3  | 18,14 | 6,05 | 1,97 | 4,03
"""
MIX_TABLE_3 = """
    1B |  6,05 | 6,05 | 1,97 | 4,03
    2  | 12,10 | 6,05 | 1,97 | 4,03
    3  | 18,14 | 6,05 | 1,97 | 4,03
"""
T_SECTION_2_2 = """
    1B |  0,99 | 0,49 | 0,49 | 0,49
    2  |  4,90 | 0,49 | 1,50 | 0,49
    3  |  9,90 | 0,49 | 1,50 | 0,49
"""
_BEYOND_1A = {MIX: MIX_TABLE_3, HEYAH: MIX_TABLE_3, T_OFFER: T_SECTION_2_2}


class Legs(NamedTuple):
    call_to_poland: list
    call_received: list
    sms: list
    mms: list


def beyond_1a(phone):
    """The phone in zones 1B, 2 and 3, each with what the roaming legs cost there."""
    for zone, to_poland, received, text, picture in rows(_BEYOND_1A.get(phone, GO_TABLE_24)):
        calls = call(to_poland, "60/60"), call(received, "60/60")
        yield phone.visiting(PLACE_IN[zone]), Legs(*calls, sms(text), mms(picture, "per 100 kB"))


def in_1a(phone):
    return phone.visiting(PLACE_IN["1A"])


def domestic_call(phone):
    return call(HOME_PRICES[phone].call, "1/1")


def domestic_call_in_1a(phone):
    """Its parts: Mix Table 2 is lower than the price at home, and Heyah adds its surcharge."""
    if phone.tariff == "mix":
        return [call("0,29", "1/1")]
    if phone.tariff == "heyah":
        return [call("0,29", "1/1"), call("0,04", "1/1")]
    return [domestic_call(phone)]


def on_each(*phones):
    return pytest.mark.parametrize("phone", phones or PHONES, ids=str)
