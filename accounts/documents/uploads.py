"""Files that people send us. What a file is comes from its content, never from its name."""

import secrets
import unicodedata
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import PureWindowsPath

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import models
from django.utils.translation import gettext as _

from accounts.subscribers.refusals import Refused

MOST_MEGABYTES = 10
MOST_BYTES = MOST_MEGABYTES * 1024 * 1024
PDF, JPEG, PNG = "application/pdf", "image/jpeg", "image/png"
ACCEPT = f"{PDF},{JPEG},{PNG}"

_SIGNATURES = {PDF: b"%PDF-", JPEG: b"\xff\xd8\xff", PNG: b"\x89PNG\r\n\x1a\n"}
_ENDINGS = {PDF: (".pdf",), JPEG: (".jpg", ".jpeg"), PNG: (".png",)}
_LONGEST_STEM = 100


@dataclass(frozen=True)
class Upload:
    """A file that has passed the check. Its name ends as its content calls for."""

    name: str
    content_type: str
    content: bytes = field(repr=False)

    def __str__(self) -> str:
        return self.name


class StoredFile(models.Model):
    """The columns of a stored upload: `Proof.objects.create(case=case, **store_upload(...))`."""

    name = models.CharField(max_length=120)
    content_type = models.CharField(max_length=32)
    size = models.PositiveIntegerField()
    path = models.CharField(max_length=100)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


def check_upload(file: "File[bytes]") -> Upload:
    """Refuses with `file_empty`, `file_too_large`, `file_type` or `file_damaged`."""
    name = _plain_name(file.name or "")
    file.seek(0)
    content = file.read(MOST_BYTES + 1)
    words = {"name": name, "most": MOST_MEGABYTES}
    if not content:
        raise Refused("file_empty", _("The file “%(name)s” is empty.") % words)
    if len(content) > MOST_BYTES:
        raise Refused("file_too_large", _("The file “%(name)s” is over %(most)s MB.") % words)
    kind = next((kind for kind, start in _SIGNATURES.items() if content.startswith(start)), None)
    if kind is None:
        message = _("The content of the file “%(name)s” is not PDF, JPEG or PNG.")
        raise Refused("file_type", message % words)
    if not _is_whole(kind, content):
        message = _("The file “%(name)s” is damaged or incomplete. Save it again and retry.")
        raise Refused("file_damaged", message % words)
    if not name.lower().endswith(_ENDINGS[kind]):
        name += _ENDINGS[kind][0]
    return Upload(name, kind, content)


def store_upload(upload: Upload, *, folder: str) -> dict[str, str | int]:
    """Saves the content under a random name, and returns the values of a `StoredFile`."""
    token = secrets.token_hex(16)
    path = default_storage.save(f"{folder}/{token[:2]}/{token}", ContentFile(upload.content))
    size = len(upload.content)
    return {"name": upload.name, "content_type": upload.content_type, "size": size, "path": path}


def _plain_name(name: str) -> str:
    visible = "".join(c for c in name if not unicodedata.category(c).startswith("C"))
    path = PureWindowsPath(visible.strip())
    return path.stem[:_LONGEST_STEM] + path.suffix[:10] or "file"


def _is_whole(kind: str, content: bytes) -> bool:
    """Reads the structure and no pixels, so a small file cannot unpack into a huge picture."""
    if kind == PDF:
        return b"startxref" in content and b"%%EOF" in content[-4096:]
    from PIL import Image  # here, because every command loads this module

    try:
        with Image.open(BytesIO(content), formats=("JPEG", "PNG")) as image:
            image.verify()
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return False
    return kind == PNG or b"\xff\xd9" in content[content.find(b"\xff\xda") :]
