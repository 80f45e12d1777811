from django.db import models


class SpentToken(models.Model):
    """A form that has done its work, and the page that shows the result."""

    key = models.CharField(primary_key=True, max_length=64)
    result_url = models.TextField()
    spent_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.result_url
