"""Packs of data, minutes and messages: the catalogue, what was bought, and its renewals."""
