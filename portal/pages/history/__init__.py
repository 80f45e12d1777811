"""The ledger as the subscriber reads it: the list, and a receipt for each entry."""
