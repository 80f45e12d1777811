"""A subscriber's blocks and limits on premium services."""
