"""The staff themselves: the rules for their accounts, and the screen on which to manage them."""
