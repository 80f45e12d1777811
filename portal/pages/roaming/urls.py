from portal.pages.access import line_path
from portal.pages.roaming import views

urlpatterns = [
    line_path("roaming/", views.roaming, name="roaming"),
    line_path("roaming/cap/", views.cap, name="roaming_cap"),
    line_path("roaming/switch/", views.switch, name="roaming_switch"),
    line_path("roaming/unblock/", views.unblock, name="roaming_unblock"),
]
