"""Made-up subscribers with made-up usage, for trying Grosz out."""

from portal.demo.loading import load_demo
from portal.demo.people import DemoPerson, demo_people

__all__ = ["DemoPerson", "demo_people", "load_demo"]
