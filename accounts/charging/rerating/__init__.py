"""Pricing stored usage again after a tariff has been corrected."""
