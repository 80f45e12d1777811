"""Responses that a browser saves and never runs. The caller has checked who is asking."""

from io import BytesIO
from typing import IO

from django.core.files.storage import default_storage
from django.http import FileResponse, Http404

from accounts.documents.uploads import PDF, StoredFile


def stored_download(file: StoredFile) -> FileResponse:
    try:
        content = default_storage.open(file.path)
    except FileNotFoundError:
        raise Http404 from None
    return _download(content, file.name, file.content_type)


def pdf_download(content: bytes, name: str) -> FileResponse:
    return _download(BytesIO(content), name, PDF)


def _download(content: IO[bytes], name: str, content_type: str) -> FileResponse:
    response = FileResponse(content, as_attachment=True, filename=name, content_type=content_type)
    response["X-Content-Type-Options"] = "nosniff"
    response["Content-Security-Policy"] = "default-src 'none'; sandbox"
    response["Cache-Control"] = "private, no-store"
    return response
