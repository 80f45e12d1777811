"""What does not fit in the tabs."""
