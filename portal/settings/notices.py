"""Settings for sending SMS and e-mail."""
