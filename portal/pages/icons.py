"""Line icons on a 24 by 24 grid, each a single path."""
# ruff: noqa: E501

from functools import cache

from markupsafe import Markup

_RING = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z"
_SHEET = "M14 3H7a2 2 0 0 0-2 2v14a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V8zM14 3v5h5"
_BUBBLE = "M7 4h10a4 4 0 0 1 4 4v5a4 4 0 0 1-4 4h-6l-4 3.5V17a4 4 0 0 1-4-4V8a4 4 0 0 1 4-4z"
_FRAME = "M6 5h12a3 3 0 0 1 3 3v8a3 3 0 0 1-3 3H6a3 3 0 0 1-3-3V8a3 3 0 0 1 3-3z"
_HANDSET = "M5.5 4H9l1.5 4.5-2 1.5a12 12 0 0 0 5.5 5.5l1.5-2L20 15v3.5c0 1-1 1.5-2 1.5A15 15 0 0 1 4 6c0-1 .5-2 1.5-2z"

ICONS = {
    "home": "M4 10.5 12 4l8 6.5V19a1 1 0 0 1-1 1h-4v-6H9v6H5a1 1 0 0 1-1-1z",
    "history": "M6 3h12v18l-3-2-3 2-3-2-3 2zM9.5 8h5M9.5 12h5",
    "top-up": f"{_RING}M12 8v8M8 12h8",
    "invoice": f"{_SHEET}M9 13h6M9 17h3",
    "pack": "m12 3 8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
    "globe": f"{_RING}M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18",
    "more": "M4 7h16M4 12h16M4 17h10",
    "star": "m12 3.5 2.7 5.6 6 .9-4.4 4.2 1.1 6-5.4-2.9-5.4 2.9 1.1-6L3.3 10l6-.9z",
    "sliders": "M4 8h9m5 0h2M4 16h2m5 0h9M13 8a2.5 2.5 0 1 0 0-.01M6 16a2.5 2.5 0 1 0 0-.01",
    "file": _SHEET,
    "scales": "M12 4v16M8 20h8M6 7h12M6 7l-3 7c1 2 5 2 6 0zM18 7l-3 7c1 2 5 2 6 0z",
    "complaint": f"{_BUBBLE}M12 7.5V11m0 2.7v.1",
    "inbox": f"{_FRAME}M4 8l8 5 8-5",
    "search": "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l4.5 4.5",
    "trip": "M6 8h12a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2v-8a2 2 0 0 1 2-2zM9 8V4h6v4M8 8v12M16 8v12",
    "book": "M12 6C10 4.5 6 4 3 5v14c3-1 7-.5 9 1 2-1.5 6-2 9-1V5c-3-1-7-.5-9 1v14",
    "person": "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4.5 20c2-6 13-6 15 0",
    "chart": "M5 20v-7M12 20V4M19 20V9",
    "call": _HANDSET,
    "call-in": f"{_HANDSET}M20 4l-5 5m0-4v4h4",
    "call-forward": f"{_HANDSET}M14 6.5h6M17.5 4 20 6.5 17.5 9",
    "video": "M5 6h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2zM15 10.5 21 7v10l-6-3.5",
    "sms": f"{_BUBBLE}M8 9h8M8 12.5h5",
    "mms": f"{_FRAME}M3.5 16 9 11l7 8M14 16l3-3 4 3.5M15.5 9v.1",
    "data": "M8 19V5M4 9l4-4 4 4M16 5v14M12 15l4 4 4-4",
    "bag": "M5 8h14l1 12H4zM9 11V7a3 3 0 0 1 6 0v4",
    "pin": "M12 21c-4-4-7-7-7-11a7 7 0 0 1 14 0c0 4-3 7-7 11zM12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4z",
    "wallet": f"{_FRAME}M21 10h-4a2 2 0 0 0 0 4h4",
    "calendar": "M6 5h12a2 2 0 0 1 2 2v11a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2zM4 10h16M8 3v4M16 3v4",
    "clock": f"{_RING}M12 7v5l3 2",
    "undo": "M8 5 4 9l4 4M4 9h11a5 5 0 0 1 0 10h-4",
    "sim": "M14 3H7a2 2 0 0 0-2 2v14a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V8zM9 12h6v5H9z",
    "phone": "M9 3h6a3 3 0 0 1 3 3v12a3 3 0 0 1-3 3H9a3 3 0 0 1-3-3V6a3 3 0 0 1 3-3zM11 17.5h2",
    "lock": "M7 10h10a2 2 0 0 1 2 2v6a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2v-6a2 2 0 0 1 2-2zM8 10V8a4 4 0 0 1 8 0v2M12 14v2",
    "block": f"{_RING}M6 6l12 12",
    "download": "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
    "exit": "M10 4H6a2 2 0 0 0-2 2v12a2 2 0 0 0 2 2h4M10 12h10M16 8l4 4-4 4",
    "check": "m5 12.5 4.5 4.5L19 7.5",
    "close": "M6 6l12 12M18 6 6 18",
    "info": f"{_RING}M12 11v5.5M12 7.7v.1",
    "warning": "M10.3 5 3 17.5A1.8 1.8 0 0 0 4.6 20h14.8a1.8 1.8 0 0 0 1.6-2.5L13.7 5a2 2 0 0 0-3.4 0zM12 9.5v4m0 3v.1",
    "next": "m9.5 6 6 6-6 6",
    "back": "m14.5 6-6 6 6 6",
    "down": "m7 10 5 5 5-5",
}


@cache
def icon(name: str) -> Markup:
    svg = Markup('<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="{}"/></svg>')
    return svg.format(ICONS[name])
