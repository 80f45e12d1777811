from django.apps import AppConfig


class LiveConfig(AppConfig):
    name = "accounts.live"

    def ready(self) -> None:
        from accounts.charging.claims import CLAIMANTS
        from accounts.live.reconciling import reconcile_records

        CLAIMANTS.append(reconcile_records)
