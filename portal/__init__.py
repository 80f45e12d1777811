"""The ways in and out: settings, pages, commands, workers and embedded services."""
