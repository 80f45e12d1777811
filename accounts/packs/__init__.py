"""Packs of minutes, messages and data."""
