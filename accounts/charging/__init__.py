"""Opens lines, and turns usage records into ledger entries."""
