"""Only these routes exist: Django's own views for adding, changing and deleting have none."""

from django.urls import path
from django.views.i18n import set_language

from portal.backoffice.frame.acting import route_for
from portal.backoffice.frame.front_page import front_page
from portal.backoffice.frame.pages import WRITING, guarded
from portal.backoffice.frame.registry import ACTIONS, PAGES, SCREENS, discover
from portal.backoffice.signin import account, views
from portal.pages.access import demo_only

discover()

app_name = "admin"
urlpatterns = [
    path("", guarded(front_page, name="front.viewed"), name="index"),
    path("login/", views.enter_password, name="login"),
    path("login/code/", views.enter_code, name="code"),
    path("login/demo/", demo_only(views.enter_demo), name="demo"),
    path("language/", set_language, name="language"),
    path(
        "logout/", guarded(account.sign_out, name="session.ended", methods=("POST",)), name="logout"
    ),
    path(
        "password/",
        guarded(account.change_password, name="password.opened", methods=WRITING),
        name="password_change",
    ),
    *PAGES,
    *(route_for(action) for action in ACTIONS.values()),
    *(route for screen in SCREENS.values() for route in screen.get_urls()),
]
