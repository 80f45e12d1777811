"""Template tags and filters of the subscriber pages."""
