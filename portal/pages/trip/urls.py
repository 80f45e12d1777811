from portal.pages.access import line_path
from portal.pages.trip import views

urlpatterns = [line_path("trip/", views.trip, name="trip")]
