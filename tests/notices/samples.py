"""Kinds of notice for the tests."""

from datetime import UTC, datetime
from decimal import Decimal

from django.utils.translation import get_language

from accounts.notices.kinds import Channel, Message

NOW = datetime(2024, 3, 1, 12, tzinfo=UTC)
POLISH = "Witaj w Chorwacji! Zażółć gęślą jaźń: połączenie kosztuje 0,59 zł za minutę. " * 2 + "🌍"


class Words(Message, frozen=True):
    kind = "test_words"
    title = "Words"

    words: str

    def text(self):
        return self.words


class Price(Message, frozen=True):
    kind = "test_price"
    title = "Price"

    amount: Decimal

    def text(self):
        return f"{get_language()}: {self.amount}"


class Letter(Message, frozen=True):
    kind = "test_letter"
    title = "Odpowiedź\r\nBcc: somebody@example.com"
    channels = (Channel.SMS, Channel.EMAIL)
    link = "inbox"

    def text(self):
        return "Short"

    def body(self):
        return "Długa odpowiedź"
