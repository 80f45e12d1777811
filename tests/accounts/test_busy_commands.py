import pytest
from django.core.management import CommandError, call_command

from accounts.subscribers.locks import LineBusy


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("command", "arguments", "work"),
    [
        ("import_usage", ["usage.csv"], "import_usage_file"),
        ("rerate", ["2024-03"], "rerate"),
        ("retry_held", [], "retry_all_held"),
    ],
)
def test_a_command_that_a_locked_line_cuts_short_exits_2(monkeypatch, command, arguments, work):
    def give_up(*arguments, **options):
        raise LineBusy

    monkeypatch.setattr(f"portal.management.commands.{command}.{work}", give_up)
    with pytest.raises(CommandError, match="kept a line locked") as raised:
        call_command(command, *arguments)
    assert raised.value.returncode == 2
