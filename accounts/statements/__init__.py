"""The basic list of services and the itemised bill."""
