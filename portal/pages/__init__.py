"""The subscriber pages: what they share, and one package for each subject."""
