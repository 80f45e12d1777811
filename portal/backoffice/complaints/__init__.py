"""The complaint queue and a complaint's screen. Importing a module registers its parts."""

from portal.backoffice.complaints import (
    deciding,
    downloads,
    front,
    intake,
    managing,
    panels,
    queue,
    writing,
)

__all__ = ["deciding", "downloads", "front", "intake", "managing", "panels", "queue", "writing"]
