"""What usage costs. The core is plain Python: it imports no Django and reads no clock."""
