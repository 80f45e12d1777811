"""What staff do with an upload: hand it in, check it again, start its import, or discard it."""

import shutil
from collections.abc import Mapping
from datetime import datetime, timedelta
from uuid import uuid4

from django.conf import settings
from django.core.files import File
from django.core.files.storage import FileSystemStorage
from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.charging.limits import storable
from accounts.subscribers.refusals import Refused
from portal.files import limits
from portal.intake.models import AT_WORK, IncomingFile, Origin, Stage

KEPT_FOR = timedelta(days=7)
IDLE = (Stage.CHECKED, Stage.FAILED)


def largest_upload() -> int:
    return int(settings.GROSZ_UPLOAD_MB * limits.MB)


def too_large() -> str:
    message = _("A file may have at most %(limit)d MB. Pack it with gzip, or split it.")
    return message % {"limit": settings.GROSZ_UPLOAD_MB}


def upload_file(
    *,
    content: "File[bytes]",
    contents: str,
    options: Mapping[str, str],
    mapping: "File[bytes] | None",
    by: str,
    now: datetime,
) -> IncomingFile:
    """Keep the file, for a worker to make its dry run."""
    if content.size > largest_upload():
        raise Refused("too_large", too_large())
    file = IncomingFile(
        token=uuid4(),
        name=storable(content.name or ""),
        size=content.size,
        contents=contents,
        origin=Origin.UPLOAD,
        by=by,
        arrived_at=now,
        stage=Stage.CHECKING,
    )
    FileSystemStorage(file.folder).save(f"{contents}/file", content)
    file.options = _with_mapping(file, options, mapping)
    file.save()
    return file


def check_again(
    *, file: IncomingFile, options: Mapping[str, str], mapping: "File[bytes] | None"
) -> None:
    options = _with_mapping(file, options, mapping)
    anew: dict[str, object] = {"dry_run": {}, "progress": {}, "run": None, "finished_at": None}
    _move(file, IDLE, stage=Stage.CHECKING, options=options, error="", stalls=0, **anew)


def start_importing(*, file: IncomingFile) -> None:
    _move(file, (Stage.CHECKED,), stage=Stage.IMPORTING)


def discard_upload(*, file: IncomingFile, now: datetime) -> None:
    _move(file, (Stage.CHECKED,), stage=Stage.DISCARDED, finished_at=now)


def delete_spent_uploads(*, now: datetime) -> None:
    """One that failed or was never confirmed is kept for a while, to be checked again."""
    kept = IncomingFile.objects.filter(origin=Origin.UPLOAD, is_kept=True)
    old = Q(arrived_at__lt=now - KEPT_FOR)
    kept.filter(old, stage=Stage.CHECKED).update(stage=Stage.DISCARDED, finished_at=now)
    spent = kept.exclude(stage__in=AT_WORK).filter(old | ~Q(stage__in=IDLE))
    for file in spent:
        shutil.rmtree(file.folder, ignore_errors=True)
        kept.filter(pk=file.pk).update(is_kept=False)


def _with_mapping(
    file: IncomingFile, options: Mapping[str, str], mapping: "File[bytes] | None"
) -> dict[str, str]:
    """With no new mapping, the earlier one stays."""
    if mapping is None:
        earlier = file.options.get("mapping")
        return {**options, "mapping": earlier} if earlier else dict(options)
    storage = FileSystemStorage(file.folder)
    return {**options, "mapping": storage.path(storage.save("mapping.yaml", mapping))}


def _move(file: IncomingFile, stages: tuple[Stage, ...], **changes: object) -> None:
    """Of two people who ask at once, one is refused."""
    same = IncomingFile.objects.filter(pk=file.pk, origin=Origin.UPLOAD, is_kept=True)
    if not same.filter(stage__in=stages).update(**changes):
        raise Refused("moved_on", _("Somebody has already dealt with this file."))
