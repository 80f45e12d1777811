from portal.pages.access import line_path
from portal.pages.spending import views

urlpatterns = [line_path("spending/", views.spending, name="spending")]
