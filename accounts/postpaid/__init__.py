"""What only postpaid lines have."""
