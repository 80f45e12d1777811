import re
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from rating.catalogue import SHIPPED, TariffError, read_catalogue
from rating.engine import rate
from rating.state import LineState
from tests.rating.support import Phone

MANUAL = Path(__file__).parents[2] / "docs" / "tariffs.md"
EXAMPLE = re.search(r"```yaml\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[1]


def load(tmp_path, text):
    (tmp_path / "nord.yaml").write_text(text, encoding="utf-8")
    return read_catalogue([SHIPPED, tmp_path])


@pytest.mark.parametrize(
    ("fields", "cost"),
    [
        ({"at": "2025-03-01 12:00"}, "0.25"),
        ({"at": "2025-07-01 00:00"}, "0.29"),
        ({"at": "2025-07-01 00:00", "country": "NO"}, "0.40"),
        ({"at": "2025-07-01 00:00", "country": "NO", "number": "+4930123456"}, "2.00"),
        ({"at": "2025-07-01 00:00", "number": "*5512"}, "1.50"),
        ({"at": "2025-07-01 00:00", "number": "*5512", "country": "US"}, "6.50"),
        ({"at": "2025-07-01 00:00", "number": "112", "country": "US"}, "0.00"),
    ],
)
def test_the_manuals_example_adds_a_tariff(tmp_path, fields, cost):
    record = Phone().record("voice", seconds=60, **fields)
    assert str(rate(record, load(tmp_path, EXAMPLE)["nord"], LineState()).gross) == cost


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("    steps: 1/1", "    stpes: 1/1", "unknown field 'stpes'; did you mean 'steps'?"),
        ("SE, DK]", "SE, UK]", "unknown country or group of places 'UK'; did you mean 'GB'?"),
        ("  World: rest", "  World: [SE]", "zones North and World both hold SE"),
        ("{from: 2025-07-01}", "{from: 2025-06-30}", "versions overlap"),
        ("from: 2025-01-01\nlayers", "from: 0001-01-01\nlayers", "0001-01-01 is too early"),
        ("2025-07-01: 0.29", "2025-07-02: 0.29", "2025-07-02 is not the start of a version"),
        ("2025-07-01: 0.29", "2025-07-01: O.29", "'O.29' is not a price"),
        ('"*55X": 1.50', '"*55X": 1,50', "'1,50' is not a price"),
        ('"*55X": 1.50', '"*55X": -1.50', "'-1.50' is not a price"),
        ('"*55X": 1.50', "*55X: 1.50", "put a value that starts with * in quotes"),
        ('"*56X": 3.00', '"*551X": 3.00', "the prefixes overlap: *551X and *55X on line"),
        ('"*56X": 3.00', '"*55X": 3.00', "'*55X' is given twice"),
        ('"*56X": 3.00', '"*5?6": 3.00', "'*5?6' is not a number or a range"),
        ("North: 0.40, World: 2.00}", "North: 0.40}", "from zone North to zone World"),
        ("{poland: 5.00, foreign", "{foreign", "from zone World to Poland"),
        ("North: 0.40, World: 2.00}", "North: 0.40, Wrold: 2.00}", "did you mean 'World'?"),
        ("    where: abroad", "    where: South", "unknown zone 'South'"),
        ("    per: call", "    per: calll", "'calll' is not an amount"),
        ("    steps: 60/60", "    steps: 60", "'60' is not billing steps"),
        ("  - price_list: nord", "  - price_list: nrod", "unknown price list 'nrod'"),
        ("tariff: nord", "tariff: go", "the tariff 'go' is already defined in"),
        ("from: 2025-01-01\n", "from: 2024-01-01\n", "none of its price lists is in force"),
        ("from: 2025-01-01\n", "from: 2025-02-30\n", "2025-02-30 is not a date"),
        ("kind: prepaid", "kind: pre-paid", "kind: 'pre-paid' should be 'prepaid' or 'postpaid'"),
    ],
)
def test_a_mistake_names_its_file_its_line_and_its_cause(tmp_path, right, wrong, cause):
    line = EXAMPLE[: EXAMPLE.index(right)].count("\n") + 1
    with pytest.raises(TariffError) as raised:
        load(tmp_path, EXAMPLE.replace(right, wrong, 1))
    here = [problem for problem in raised.value.problems if problem.line == line]
    assert any(cause in problem.cause for problem in here), str(raised.value)
    assert {problem.path.name for problem in raised.value.problems} == {"nord.yaml"}


def test_hidden_folders_hold_no_tariffs(tmp_path):
    (tmp_path / ".github").mkdir()
    (tmp_path / ".github" / "checks.yml").write_text("on: push")
    assert "nord" in load(tmp_path, EXAMPLE)


def test_a_zone_left_out_of_a_matrix_is_a_hole(tmp_path):
    with pytest.raises(TariffError, match="no price for voice out in zone World"):
        load(tmp_path, re.sub(r" +World: \{.*\n", "", EXAMPLE))


def test_two_prices_for_the_same_thing_overlap(tmp_path):
    again = "  - {cite: Table 9, service: voice, to: mobile, price: free}\n"
    with pytest.raises(
        TariffError, match="voice out from home to mobile is already priced on line"
    ):
        load(tmp_path, EXAMPLE + again)


def test_the_command_passes_the_shipped_tariffs_and_fails_on_a_missing_folder(tmp_path, capsys):
    call_command("check_tariffs")
    assert "5 tariffs, no mistakes." in capsys.readouterr().out
    with pytest.raises(CommandError, match="1 mistake found"):
        call_command("check_tariffs", tmp_path / "nowhere")
    assert "nowhere: there is no such folder" in capsys.readouterr().err
