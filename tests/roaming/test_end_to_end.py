"""From a usage file, through the import command, a broker and a worker, to an SMS centre."""

from datetime import timedelta

from django.utils import timezone

from accounts.notices.models import Delivery
from tests.factories import make_line
from tests.roaming.helpers import buy

POLISH = (
    "Chorwacja: rozmowy do Polski 0,59 zł/min, odbiór bezpłatnie, SMS 0,39 zł. "
    "Internet: 5,75 GB z limitu UE, potem 10,43 zł/GB. "
    "Głównie w UE przez 4 mies.? Możemy doliczyć: 0,12 zł/min, odbiór 0,12 zł/10 min, "
    "SMS 0,12 zł/10 szt., MMS 0,10 zł/10 szt., 10,43 zł/GB. "
    "Numery premium mogą być droższe. Alarmowy: 112. Bezpłatna informacja: +48 608 929 292. "
    "Rezygnacja: STOP na 80818."
)


def test_an_imported_file_brings_the_polish_welcome_to_the_phone(
    grosz, start_worker, smsc, tmp_path
):
    now = timezone.now()
    line = make_line("601234567", balance=50, valid_until=now.date() + timedelta(days=30))
    buy(line, now=now - timedelta(hours=2))
    usage = tmp_path / "usage.csv"
    usage.write_text(
        "id,line,started_at,service,number,country\n"
        f"a,601234567,{(now - timedelta(minutes=9)).isoformat()},attach,,21901\n"
        f"b,601234567,{(now - timedelta(minutes=5)).isoformat()},sms,602000111,HR\n"
    )
    Delivery.objects.all().delete()
    start_worker("default", CELERY_SKIP_CHECKS="1", GROSZ_SMPP_URL=smsc.url)
    imported = grosz("import_usage", usage)
    assert imported.returncode == 0, imported.stderr
    assert smsc.wait_for_messages() == [("48601234567", POLISH)]
