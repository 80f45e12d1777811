from portal.pages.access import line_path
from portal.pages.packs import shop, views

urlpatterns = [
    line_path("packs/", views.packs, name="packs"),
    line_path("packs/unblock/", views.unblock, name="pack_unblock"),
    line_path("packs/<int:pack_id>/renewal/", views.renewal, name="pack_renewal"),
    line_path("packs/<int:pack_id>/bought/", shop.bought, name="pack_bought"),
    line_path("packs/shop/", shop.shop, name="pack_shop"),
    line_path("packs/buy/", shop.buy, name="pack_buy"),
]
