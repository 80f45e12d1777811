"""Files that a worker imports: those that staff upload, and those in the watched folder."""
