from django.urls import include, path

from portal.pages import brand, language
from portal.pages.subjects import modules_named

_BUSIEST = ("home", "history")
_of_subjects = [route for urls in modules_named("urls") for route in urls.urlpatterns]

# Routes are tried one by one.
urlpatterns = [
    *sorted(_of_subjects, key=lambda route: getattr(route, "name", "") not in _BUSIEST),
    path("language/", language.set_language, name="set_language"),
    path("brand.css", brand.stylesheet, name="brand_css"),
    path("icon.svg", brand.favicon, name="favicon"),
    path("", include("portal.signin.urls")),
]
