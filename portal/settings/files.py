"""Uploads and the watched folder."""

from pathlib import Path

from portal.settings import env


def _path(name: str) -> str:
    return str(Path(path).expanduser().absolute()) if (path := env.text(name)) else ""


GROSZ_UPLOAD_MB = env.number("GROSZ_UPLOAD_MB", 500, least=1)
GROSZ_WATCHED_FOLDER = _path("GROSZ_WATCHED_FOLDER")
GROSZ_WATCHED_MAPPING = _path("GROSZ_WATCHED_MAPPING")
GROSZ_WATCHED_SECONDS = env.number("GROSZ_WATCHED_SECONDS", 60)
