"""Django's sessions in the database. A cookie can hold a NUL, which PostgreSQL would refuse."""

from django.contrib.sessions.backends import db


class SessionStore(db.SessionStore):
    def __init__(self, session_key: str | None = None) -> None:
        could_be_ours = session_key and session_key.isascii() and session_key.isalnum()
        super().__init__(session_key if could_be_ours else None)
