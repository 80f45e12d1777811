from django.urls import path

from portal.pages.prices import views

urlpatterns = [path("prices/", views.checker, name="prices")]
