"""A site in one ZIP file: its database, its stored files and its keys."""
