from django.urls import path

from portal.pages.access import line_path
from portal.pages.topups import public, refunds, views

urlpatterns = [
    line_path("top-up/", views.top_up, name="top_up"),
    line_path("top-up/voucher/", views.voucher, name="voucher"),
    line_path("top-up/<int:entry_id>/", views.topped_up, name="topped_up"),
    line_path("refund/", refunds.refund, name="refund"),
    line_path("refund/<int:request_id>/", refunds.refund_request, name="refund_request"),
    path("top-up/", public.top_up, name="public_top_up"),
    path("top-up/voucher/", public.voucher, name="public_voucher"),
    path("top-up/done/", public.topped_up, name="public_topped_up"),
]
