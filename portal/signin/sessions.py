"""Django's sessions in the database, read with a prepared query."""

from datetime import datetime
from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from accounts.subscribers import prepared


@prepared.compiled
def _data_of(key: str, now: datetime) -> QuerySet[Any]:
    return Session.objects.filter(pk=key, expire_date__gt=now).values_list("session_data")


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        key = self.session_key or ""
        if key.isascii() and key.isalnum() and (found := _data_of(key, timezone.now())):
            return self.decode(found[0][0])
        self._session_key = None
        return {}
