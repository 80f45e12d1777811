"""Log records as lines that are safe to hand on. Nothing here loads the settings."""
