"""Where lines are, their roaming settings, and the notices that travel brings."""
