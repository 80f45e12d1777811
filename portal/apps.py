from django.apps import AppConfig

from portal.assets import ASSETS, IN_CHECKOUT
from portal.translations.compiling import compile_if_changed


class PortalConfig(AppConfig):
    name = "portal"

    def ready(self) -> None:
        if IN_CHECKOUT:
            compile_if_changed(ASSETS / "locale" / "pl")
