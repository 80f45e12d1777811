"""The notices that a line has been sent."""
