from decimal import Decimal
from string import Formatter

import pytest

from rating.controls import Dated, PremiumControls
from rating.engine import rate
from rating.wording import explain, money, volume, why_unrated
from rating.wording.phrases import phrasebook
from tests.rating.support import GB, KB, Phone


def told(phone, language, service, **fields):
    charge = phone.use(service, **fields)
    return str(explain(phone.last, charge, language))


def test_a_premium_call_abroad_in_both_languages():
    fields = {"number": "703512345", "country": "CH", "seconds": 61}
    assert told(Phone(), "en", "voice", **fields) == (
        "Call from Switzerland (zone 1B) to a premium number, 61 s. "
        "Roaming: 2 started minutes × 7,00 zł (GO! Table 24). "
        "Premium: 2 started minutes × 3,69 zł (Table 14). Total 21,38 zł."
    )
    assert told(Phone(), "pl", "voice", **fields) == (
        "Połączenie w roamingu (Szwajcaria, strefa 1B) na numer premium, 61 s. "
        "Roaming: 2 rozpoczęte minuty × 7,00 zł (GO!, tabela 24). "
        "Premium: 2 rozpoczęte minuty × 3,69 zł (tabela 14). Razem 21,38 zł."
    )


@pytest.mark.parametrize(
    ("minutes", "words"),
    [(1, "1 rozpoczęta minuta"), (12, "12 rozpoczętych minut"), (22, "22 rozpoczęte minuty")],
)
def test_polish_plurals(minutes, words):
    assert words in told(Phone(), "pl", "voice", country="US", seconds=minutes * 60)


def test_a_stand_in_is_named_only_where_it_sets_the_price():
    assert "GO! price list stands in" in told(Phone("mix"), "en", "sms")
    assert "stands in" not in told(Phone("mix"), "en", "sms", country="DE")


def test_a_pack_and_the_rate_beyond_its_eu_limit_are_told_apart():
    phone = Phone()
    phone.buy(gb=10, open_for=0)
    assert "Included: 100 kB from “Test pack”." in told(phone, "en", "data", bytes_down=KB)
    assert "Beyond the EU data limit: 1 GB × 10,43 zł per GB (GO! section 6.2.1.6)." in told(
        phone, "en", "data", country="DE", bytes_down=GB
    )


def test_a_waiver_says_why_and_how_much():
    phone = Phone(premium=Dated(PremiumControls()))
    assert (
        "Your monthly premium limit should have stopped this after 9 min, so 3,69 zł is waived."
    ) in told(phone, "en", "voice", number="703512345", seconds=600)


def test_a_service_that_a_list_rules_out_cites_the_clause():
    phone = Phone()
    record = phone.record("voice", number="19115", country="DE", seconds=1)
    assert why_unrated(record, rate(record, phone.tariff, phone.state), "en") == (
        "Call from Germany to 19115: not available (GO! Table 19)."
    )


def test_figures_are_written_the_polish_way():
    amounts = ["1234.5", "15000.33", "-7.1", "0.01018555"]
    assert [money(Decimal(amount)) for amount in amounts] == [
        *("1234,50 zł", "15 000,33 zł", "−7,10 zł", "0,01018555 zł")
    ]
    assert [volume(size) for size in (0, 1536, 100 * KB, GB)] == ["0 B", "1,5 kB", "100 kB", "1 GB"]


def test_both_phrasebooks_have_the_same_phrases_with_the_same_blanks():
    def blanks(language):
        return {
            name: {field for _, field, _, _ in Formatter().parse(phrase) if field}
            for name, phrase in phrasebook(language).items()
            if not name.endswith(".few")
        }

    assert blanks("pl") == blanks("en")
