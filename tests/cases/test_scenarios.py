import json
from datetime import date
from pathlib import Path

import pytest
from django.apps import apps
from django.core import mail
from django.core.management import CommandError, call_command

from accounts.ledger.balances import balance_of
from tests.factories import make_line

pytestmark = pytest.mark.django_db

SCENARIOS = sorted(Path(__file__).parent.glob("*scenarios/*.yaml"))
STORY = """\
name: A first top-up
line: {tariff: go}
steps:
  - at: 2024-01-10 12:00
    top_up: 25 zł
    expect: {balance: "25.0", valid_until: 2024-02-10, refused: null}
  - use: {service: voice, number: "601234567", country: NO, seconds: 60}
    expect: {charge: 0.59}
  - at: 2024-06-01 12:00
"""


@pytest.fixture
def replay(tmp_path):
    def run(text, *options):
        (tmp_path / "story.yaml").write_text(text, encoding="utf-8")
        call_command("replay", tmp_path / "story.yaml", *options)

    return run


@pytest.mark.parametrize("path", SCENARIOS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_the_worked_scenarios_hold(path, capsys):
    call_command("replay", path)
    assert capsys.readouterr().out.endswith(" passed, 0 failed\n")


def test_a_wrong_expectation_fails_with_its_line_and_both_values(replay, capsys):
    with pytest.raises(SystemExit) as stop:
        replay(STORY.replace("charge: 0.59", "charge: 0.60, no_notices: [roaming_welcome]"))
    out = capsys.readouterr().out
    assert stop.value.code == 1
    assert "story.yaml:8: step 2: charge: expected 0.60, got 0.59" in out
    assert 'expected no roaming_welcome, got ["roaming_welcome"]' in out


def test_json_gives_one_object_for_each_step(replay, capsys):
    replay(STORY, "--json")
    steps = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(step["scenario"], step["step"], step["balance"]) for step in steps] == [
        ("A first top-up", 1, "25.00"),
        ("A first top-up", 2, "24.41"),
        ("A first top-up", 3, "12.41"),
    ]


def test_a_replay_leaves_no_row_touches_no_other_line_and_sends_nothing(
    replay, django_capture_on_commit_callbacks
):
    def rows():
        return {model: model._base_manager.count() for model in apps.get_models()}

    other = make_line(balance=10, valid_until=date(2024, 1, 20))
    before = rows()
    with django_capture_on_commit_callbacks() as wake_ups:
        replay(STORY)
    assert (rows(), balance_of(other), wake_ups, mail.outbox) == (before, 10, [], [])


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("top_up:", "topup:", "story.yaml:5: unknown field 'topup'; did you mean 'top_up'?"),
        ("charge:", "chrage:", "story.yaml:8: unknown field 'chrage'; did you mean 'charge'?"),
        ("seconds: 60", "secs: 60", "story.yaml:7: unknown field 'secs'"),
        ("country: NO", "country: Narnia", "story.yaml:7: .*Narnia"),
        ("tariff: go", "tariff: og", "story.yaml:2: There is no tariff “og”"),
        ("2024-06-01", "2023-06-01", "story.yaml:9: the clock cannot go back"),
        ("    expect: {charge", "    daily_until: 9999-12-31\n    expect: {charge", "too late"),
        ("    top_up:", "    unblock: roaming_data\n    top_up:", "at most one action"),
    ],
)
def test_a_mistake_in_a_scenario_names_its_line(replay, right, wrong, message):
    with pytest.raises(CommandError, match=message.replace("?", r"\?")) as raised:
        replay(STORY.replace(right, wrong))
    assert raised.value.returncode == 2
