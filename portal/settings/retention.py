"""How long itemised usage is kept. A charge can be disputed for 12 months."""

from portal.settings import env

GROSZ_RETENTION_MONTHS = min(env.number("GROSZ_RETENTION_MONTHS", 24, least=12), 1200)
"""A century is as good as for ever, and stays within the calendar."""
