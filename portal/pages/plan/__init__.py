"""A postpaid line's plan, its numbers, and changing it."""
