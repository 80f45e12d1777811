"""The HTTP API for networks, banks, shops and gateways."""
