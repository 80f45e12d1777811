"""Who has what: one small Django app for each subject."""
