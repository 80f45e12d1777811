"""Importing the modules registers their screens, panels and actions."""

from portal.backoffice.fair_use import cases, proofs, reviews

__all__ = ["cases", "proofs", "reviews"]
