"""The first screen of a line."""
