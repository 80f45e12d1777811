from django.urls import path

from portal.signin import views

urlpatterns = [
    path("sign-in/", views.ask_for_number, name="sign_in"),
    path("sign-in/code/", views.ask_for_code, name="sign_in_code"),
    path("sign-in/resume/", views.resume, name="resume"),
    path("sign-out/", views.sign_out, name="sign_out"),
]
