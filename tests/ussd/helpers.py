from datetime import date

from portal.sms.parts import GSM7, split
from portal.ussd.dialling import answer_ussd
from tests.factories import at, charge, make_line

NOW = at("2024-07-02 12:00")


def funded(balance="2000", language="en", **opening):
    opening = {"valid_until": date(2099, 1, 1)} | opening
    return make_line(balance=balance, language=language, **opening)


def reach_the_cap(line, now=NOW):
    charge(line, "data", country="US", bytes_down=20 * 2**20, started_at=now)


def assert_fits(text):
    measured = split(text)
    assert measured.alphabet is GSM7, text
    assert 0 < measured.places <= 182, text


def dial(line, *texts, now=NOW, session="s1", language=""):
    """The reply to the last of these turns. Every one must fit a screen."""
    for text in texts:
        reply = answer_ussd(line=line, session=session, text=text, now=now, language=language)
        assert_fits(reply.text)
    return reply
