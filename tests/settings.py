"""The product's settings, in a GROSZ_HOME that each test process makes and throws away."""

import atexit
import os
import shutil
import tempfile

_IN_MEMORY = "/dev/shm"

for name in [name for name in os.environ if name.startswith(("GROSZ_", "CELERY_"))]:
    del os.environ[name]


def _has_room_in_memory():
    if not os.access(_IN_MEMORY, os.W_OK):
        return False
    disk = os.statvfs(_IN_MEMORY)
    return disk.f_bavail * disk.f_frsize > 4 << 30 and not disk.f_flag & os.ST_NOEXEC


# The tests make and remove a dozen database clusters, each of a thousand files.
if "TMPDIR" not in os.environ and _has_room_in_memory():
    os.environ["TMPDIR"] = tempfile.tempdir = _IN_MEMORY

_home = tempfile.mkdtemp(prefix="grosz-test-")
atexit.register(shutil.rmtree, _home, ignore_errors=True)

os.environ["GROSZ_HOME"] = _home
os.environ["GROSZ_DISPOSABLE_DATA"] = "1"
# Playwright keeps an event loop in the main thread, where the tests also use the ORM.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from portal.settings import *  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
