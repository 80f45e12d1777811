"""USSD codes and their menu, and commands sent by SMS."""
