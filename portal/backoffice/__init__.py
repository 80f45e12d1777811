"""The back office. Every module here is imported, and registers its own screens."""
