from django.urls import include, path

from portal.pages import brand
from portal.pages.subjects import modules_named

urlpatterns = [
    path("brand.css", brand.stylesheet, name="brand_css"),
    path("icon.svg", brand.favicon, name="favicon"),
    path("", include("portal.signin.urls")),
    *(path("", include(urls)) for urls in modules_named("urls")),
]
