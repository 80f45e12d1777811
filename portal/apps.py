from types import ModuleType

from django.apps import AppConfig
from django.core import checks

from portal.assets import ASSETS, IN_CHECKOUT
from portal.checks import check_deployment
from portal.translations.compiling import compile_if_changed
from portal.waking import wake_worker


class PortalConfig(AppConfig):
    name = "portal"

    def __init__(self, app_name: str, app_module: ModuleType | None) -> None:
        super().__init__(app_name, app_module)
        # Not in ready(): importing the models already makes Django load and keep the catalogue.
        if IN_CHECKOUT:
            compile_if_changed(ASSETS / "locale" / "pl")

    def ready(self) -> None:
        from accounts.notices.raising import deliveries_waiting

        checks.register(check_deployment, deploy=True)
        deliveries_waiting.connect(wake_worker)
