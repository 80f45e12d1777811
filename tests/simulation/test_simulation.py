import os

import pytest
from django.db import connection

from tests.simulation.running import simulate
from tests.simulation.world import Discrepancy

QUICK = {"seed": 1, "lines": 10, "days": 56}
LONG = os.environ.get("SIMULATION", "").split()
"""Such as `SIMULATION="1,300,365 2,50,730"`: runs of a seed, so many lines and so many days."""

TWISTS = {
    *("duplicate record", "conflicting record", "record of a past month"),
    *("refused", "cut short", "record of what was charged live"),
    *("part completed by a file", "part completed by its end"),
    *("top_up repeated", "buy_pack repeated", "record_payment repeated", "unblock"),
    *("file_complaint was refused as disputed", "answer_complaint was refused as answered"),
}
NOTICES = {
    *("extension_fee_taken", "passive_period_began", "account_expired"),
    *("pack_renewed", "pack_renewal_failed", "allowance_used", "premium_limit_reached"),
    *("roaming_welcome", "roaming_cap_near", "roaming_data_blocked", "fair_use_started"),
    *("complaint_answered", "invoice_issued"),
}

_DROP = "RETURN NULL"
FAULTS = {
    "a repeated top-up is not recognised": (
        ("ledger_entry", "NEW.kind = 'top_up'", "NEW.key := NEW.key || NEW.id"),
        "money was made",
    ),
    "a balance loses a hundred-millionth": (
        ("ledger_balance", "NEW.amount < -20", "NEW.amount := NEW.amount - 0.00000001"),
        "money was lost",
    ),
    "premium spending is not counted": (
        ("ledger_counter", "NEW.name = 'premium'", _DROP),
        "premium limit was passed|premium_limit_reached",
    ),
    "roaming data is counted at half": (
        ("ledger_counter", "NEW.name = 'roaming_data'", "NEW.value := NEW.value / 2"),
        "roaming data cap was passed",
    ),
    "a grant reserves nothing": (("ledger_hold", "true", _DROP), "granted past its money"),
    "a renewal is forgotten": (("agenda_event", "NEW.kind = 'pack_renewal'", _DROP), "was made"),
    "a notice is not raised": (
        ("notices_notice", "NEW.kind = 'premium_limit_reached'", _DROP),
        "a notice is missing: premium_limit_reached",
    ),
}


def test_no_money_is_made_or_lost_no_limit_is_passed_and_no_notice_is_missing(db):
    world = simulate(**QUICK)
    told = {kind for book in world.books.values() for kind in book.notices}
    assert (TWISTS - set(world.seen), NOTICES - told) == (set(), set()), "choose another seed"


@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_is_caught(db, fault):
    """Each is a trigger, so it stays planted however the code that writes the row changes."""
    (table, condition, harm), finding = FAULTS[fault]
    with connection.cursor() as cursor:
        cursor.execute(
            f"""
            CREATE FUNCTION planted() RETURNS trigger LANGUAGE plpgsql
            AS $$ BEGIN {harm}; RETURN NEW; END $$;
            CREATE TRIGGER planted BEFORE INSERT ON {table}
            FOR EACH ROW WHEN ({condition}) EXECUTE FUNCTION planted()
            """
        )
    with pytest.raises(Discrepancy, match=finding):
        simulate(**QUICK)


if LONG:

    @pytest.mark.parametrize("run", LONG)
    def test_a_long_run(transactional_db, run):
        """With real commits. `simulate` raises at the first discrepancy."""
        seed, lines, days = map(int, run.split(","))
        world = simulate(seed=seed, lines=lines, days=days)
        print(*(f"{count:9,} {what}" for what, count in sorted(world.seen.items())), sep="\n")
        assert len(world.books) == lines
