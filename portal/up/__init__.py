"""`grosz up`: the whole product as one foreground command."""
