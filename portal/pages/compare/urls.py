from portal.pages.access import line_path
from portal.pages.compare import views

urlpatterns = [line_path("compare/", views.compare, name="compare")]
