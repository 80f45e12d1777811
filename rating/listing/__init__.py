"""A tariff's prices arranged for reading: only what is in force, in the printed order."""
