from portal.pages.access import line_path
from portal.pages.premium import views

urlpatterns = [line_path("premium/", views.premium, name="premium")]
