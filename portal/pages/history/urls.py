from portal.pages.access import line_path
from portal.pages.history import views

urlpatterns = [
    line_path("history/", views.history, name="history"),
    line_path("history/<int:entry_id>/", views.receipt, name="entry"),
]
