"""Puts templates/, static/ and the compiled translations inside the wheel's `portal` package."""

import runpy
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleAssets(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, dict[str, str]]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        compiling = runpy.run_path(str(root / "portal" / "translations" / "compiling.py"))
        compiling["compile_if_changed"](root / "locale" / "pl")
        for asset in ("templates", "static", "locale/pl/LC_MESSAGES/django.mo"):
            build_data["force_include"][str(root / asset)] = f"portal/bundled/{asset}"
