"""The record of scheduled jobs: when each last ran, for how long, and how it went."""
