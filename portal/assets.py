"""Where templates/, static/ and locale/ are: beside this package, or inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "bundled"

IN_CHECKOUT = not _BUNDLED.is_dir()
ASSETS = _PACKAGE.parent if IN_CHECKOUT else _BUNDLED
