from django.apps import AppConfig


class AdviceConfig(AppConfig):
    name = "accounts.advice"

    def ready(self) -> None:
        from accounts.advice.low_balance import announce_falls
        from accounts.ledger.posting import balances_moved

        balances_moved.connect(announce_falls)
