"""What only prepaid lines have."""
