"""Service settings, requests and statements."""

from portal.backoffice.services import completing, requests, settings, statements, taking

__all__ = ["completing", "requests", "settings", "statements", "taking"]
