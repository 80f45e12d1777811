from django.db import models

from accounts.subscribers.models import Line


class LowBalanceLevel(models.Model):
    """The subscriber is told when the balance falls below this. No row, no notice."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="+")
    amount = models.DecimalField(max_digits=6, decimal_places=2)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(amount__gt=0), name="low_balance_above_zero")
        ]

    def __str__(self) -> str:
        return f"{self.line_id} below {self.amount}"
