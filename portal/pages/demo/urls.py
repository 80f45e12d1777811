from django.urls import path

from portal.pages.access import demo_only
from portal.pages.demo import kit, phone, views

urlpatterns = [
    path("demo/", demo_only(views.people), name="demo_people"),
    path("demo/sign-in/", demo_only(views.sign_in), name="demo_sign_in"),
    path("demo/phone/", demo_only(phone.phone), name="demo_phone"),
    path("demo/kit/", demo_only(kit.gallery), name="demo_kit"),
    path("demo/kit/switch/", demo_only(kit.flip), name="demo_kit_switch"),
]
