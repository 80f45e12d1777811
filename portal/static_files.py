"""Collects, fingerprints and compresses the static files, so that nobody has to remember to."""

import hashlib
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import call_command

from portal.embedded.home import Home
from portal.embedded.locks import exclusively


def collect_if_changed() -> None:
    """Every web process calls this, so only the first may write: the others are serving by then."""
    if not settings.STATIC_ROOT:
        return
    stamp = Path(settings.STATIC_ROOT) / ".sources"
    with exclusively(Home(settings.GROSZ_HOME).run_file("static.lock")):
        digest = _digest_of_sources()
        if not stamp.exists() or stamp.read_text() != digest:
            call_command("collectstatic", ignore=["redoc*"], interactive=False, verbosity=0)
            stamp.write_text(digest)


def _digest_of_sources() -> str:
    digest = hashlib.sha256()
    for finder in get_finders():
        for name, storage in sorted(finder.list([]), key=lambda found: found[0]):
            digest.update(name.encode() + Path(storage.path(name)).read_bytes())
    return digest.hexdigest()
