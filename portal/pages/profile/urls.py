from django.urls import path

from portal.pages.access import signed_in
from portal.pages.profile import views

urlpatterns = [
    path("profile/", signed_in(views.profile), name="profile"),
    path("profile/e-mail/", signed_in(views.confirm), name="confirm_email"),
    path("profile/sign-out/", signed_in(views.sign_out_everywhere), name="sign_out_everywhere"),
    path("profile/data.zip", signed_in(views.own_data), name="own_data"),
]
