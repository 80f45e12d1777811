"""A copy of everything that we hold about one subscriber."""
