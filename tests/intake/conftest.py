import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.charging import importing
from portal.intake.models import IncomingFile
from portal.intake.working import work_on_files
from tests.factories import NOW, make_line

HEADER = "id,line,started_at,service,number,seconds,bytes_down,session"


def call(name, line="600000001", seconds=60, day="2024-03-12"):
    return f"{name},{line},{day} 10:00,voice,601234567,{seconds}"


def text_of(*rows):
    return "".join(f"{row}\n" for row in rows)


def work():
    return work_on_files(clock=lambda: NOW)


def upload(staff, *rows, contents="usage", **fields):
    content = SimpleUploadedFile("monday.csv", text_of(*rows).encode())
    staff.act("file.upload", contents=contents, file=content, **fields)
    return IncomingFile.objects.order_by("pk").last()


@pytest.fixture(autouse=True)
def small_batches(monkeypatch, settings, tmp_path):
    monkeypatch.setattr(importing, "BATCH_SIZE", 2)
    settings.MEDIA_ROOT = tmp_path / "files"


@pytest.fixture
def line(db):
    return make_line("600000001", balance=100)
