from importlib.util import find_spec
from pathlib import Path

from portal.embedded.errors import CannotStart


def package_folder(name: str) -> Path:
    """Finds a package without importing it: only its binaries are used."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise CannotStart(
            f"The package {name} is not installed. "
            "Install it, or set DATABASE_URL and CELERY_BROKER_URL to outside services."
        )
    return Path(spec.origin).parent
