"""What falls due on each line, and when: fees, renewals, reminders.

Whatever is about to change a line first catches up with its agenda, so the outcome never depends on
when a scheduled job happened to run.
"""
