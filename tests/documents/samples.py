from datetime import UTC, datetime
from io import BytesIO

from PIL import Image
from pypdf import PdfReader

from accounts.documents.pdf import Document

MADE_AT = datetime(2024, 5, 10, 12, tzinfo=UTC)


def picture(kind="PNG"):
    content = BytesIO()
    Image.effect_noise((64, 64), 50).save(content, kind)
    return content.getvalue()


def pdf():
    return Document("Lease", made_at=MADE_AT).finish()


def pages_of(content):
    """The text of each page, with single spaces for all white space."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]
