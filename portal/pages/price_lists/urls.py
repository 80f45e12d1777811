from django.urls import path

from portal.pages.price_lists import views

urlpatterns = [
    path("price-lists/", views.price_lists, name="price_lists"),
    path("price-lists/<slug:tariff_id>/", views.first_part, name="price_list_start"),
    path("price-lists/<slug:tariff_id>/<slug:part>/", views.price_list, name="price_list"),
]
