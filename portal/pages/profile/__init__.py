"""The subscriber rather than a line: contact, language, sign-ins and a copy of their data."""
