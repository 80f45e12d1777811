from django.urls import path

from portal.pages.access import demo_only
from portal.pages.payments import demo, notifications, views

urlpatterns = [
    path("pay/<uuid:token>/", views.result, name="payment"),
    path("pay/<uuid:token>/go/", views.checkout, name="payment_checkout"),
    path("pay/<uuid:token>/test/", demo_only(demo.test_payment), name="test_payment"),
    path("pay/payu/", notifications.from_payu, name="payu_notification"),
]
