"""What does not fit in the tabs, and the choice of language."""
