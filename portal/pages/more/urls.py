from portal.pages.access import line_path
from portal.pages.more import views

urlpatterns = [line_path("more/", views.more, name="more")]
