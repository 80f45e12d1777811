"""Uploading files, and following them and the watched folder's."""

from portal.backoffice.files import actions, screens

__all__ = ["actions", "screens"]
