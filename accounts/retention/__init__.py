"""Dropping old itemised usage. The ledger, and so every balance, stays as it is."""
