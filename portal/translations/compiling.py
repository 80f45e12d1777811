"""Merges a language's many .po files into the one django.mo that Django reads."""

import hashlib
import io
import os
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel.messages import Catalog


class UnreadableCatalogue(Exception):
    pass


def read_catalogue(path: Path) -> "Catalog":
    from babel.messages.pofile import PoFileError, read_po

    try:
        text = io.StringIO(path.read_text(encoding="utf-8"))
        return read_po(text, locale=path.parent.name, abort_invalid=True)
    except (PoFileError, ValueError) as error:
        raise UnreadableCatalogue(f"{path}: {error}") from error


def compile_language(folder: Path) -> bytes:
    from babel.messages import Catalog
    from babel.messages.mofile import write_mo

    merged = Catalog(locale=folder.name, fuzzy=False)
    for path in sorted(folder.glob("*.po")):
        for message in read_catalogue(path):
            if message.id:
                merged[message.id] = message
    compiled = io.BytesIO()
    write_mo(compiled, merged)
    return compiled.getvalue()


def compile_if_changed(folder: Path) -> None:
    """Runs at every start, so Babel is imported only when there is work for it."""
    sources = b"".join(path.read_bytes() for path in sorted(folder.glob("*.po")))
    digest = hashlib.sha256(sources).hexdigest().encode()
    target = folder / "LC_MESSAGES" / "django.mo"
    stamp = target.with_suffix(".sha256")
    if target.exists() and stamp.exists() and stamp.read_bytes() == digest:
        return
    target.parent.mkdir(parents=True, exist_ok=True)
    _replace(target, compile_language(folder))
    _replace(stamp, digest)


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_name(f"{path.name}.{os.getpid()}")
    draft.write_bytes(content)
    draft.replace(path)
