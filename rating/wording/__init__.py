"""Charges put into Polish and English words, from the data that rating keeps about them."""

from rating.wording.arithmetic import rate_in_words, steps_in_words
from rating.wording.explanations import Explanation, Line, cites_in_words, explain, why_unrated
from rating.wording.figures import duration, exact_volume, money, volume
from rating.wording.headlines import describe, size_in_words, title, zone_name

__all__ = [
    "Explanation",
    "Line",
    "cites_in_words",
    "describe",
    "duration",
    "exact_volume",
    "explain",
    "money",
    "rate_in_words",
    "size_in_words",
    "steps_in_words",
    "title",
    "volume",
    "why_unrated",
    "zone_name",
]
