"""What we tell subscribers: written with its cause, kept in the inbox, delivered afterwards."""
