import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from accounts.documents.uploads import MOST_BYTES, check_upload, store_upload
from accounts.subscribers.refusals import Refused
from tests.documents.samples import pdf, picture


@pytest.mark.parametrize(
    ("content", "sent_as", "name", "content_type"),
    [
        (pdf, "umowa.PDF", "umowa.PDF", "application/pdf"),
        (picture, "scan.html", "scan.html.png", "image/png"),
        (lambda: picture("JPEG"), "C:\\scans\\a\r\n\u202e.jpeg", "a.jpeg", "image/jpeg"),
        (picture, "../../" + "ż" * 300 + ".png", "ż" * 100 + ".png", "image/png"),
    ],
)
def test_the_content_decides_the_type_and_the_ending(content, sent_as, name, content_type):
    upload = check_upload(ContentFile(content(), sent_as))
    assert (upload.name, upload.content_type) == (name, content_type)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (lambda: b"", "file_empty"),
        (lambda: b"<html>%PDF-1.4</html>", "file_type"),
        (lambda: picture("GIF"), "file_type"),
        (lambda: pdf()[:-200], "file_damaged"),
        (lambda: picture()[:-200], "file_damaged"),
        (lambda: picture("JPEG")[:-200], "file_damaged"),
        (lambda: picture("JPEG").ljust(MOST_BYTES + 1), "file_too_large"),
    ],
)
def test_anything_else_is_refused_with_its_name_and_the_reason(content, reason):
    with pytest.raises(Refused, match=r"proof\.pdf") as refusal:
        check_upload(ContentFile(content(), "proof.pdf"))
    assert refusal.value.reason == reason


def test_a_file_of_exactly_the_limit_is_stored_under_a_name_of_our_own():
    content = picture("JPEG").ljust(MOST_BYTES)
    stored = store_upload(check_upload(ContentFile(content, "secret.jpg")), folder="proofs")
    assert "secret" not in stored["path"]
    with default_storage.open(stored["path"]) as file:
        assert file.read() == content
