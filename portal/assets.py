"""Where templates/, static/ and locale/ are: beside this package, or inside it in a wheel."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "bundled"

IN_CHECKOUT = not _BUNDLED.is_dir()
ASSETS = _PACKAGE.parent if IN_CHECKOUT else _BUNDLED


def package_folder(name: str) -> Path | None:
    """Finds a package without importing it, for the files that it ships."""
    spec = find_spec(name)
    return Path(spec.origin).parent if spec and spec.origin else None
