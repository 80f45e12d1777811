from portal.pages.access import line_path
from portal.pages.inbox import views

urlpatterns = [line_path("inbox/", views.inbox, name="inbox")]
