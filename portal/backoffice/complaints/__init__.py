"""The complaint queue and a complaint's screen."""
