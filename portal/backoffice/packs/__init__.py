"""The pack catalogue, and the packs that lines have bought."""

from portal.backoffice.packs import catalogue, editing, sold

__all__ = ["catalogue", "editing", "sold"]
