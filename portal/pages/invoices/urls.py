from portal.pages.access import line_path
from portal.pages.invoices import views

urlpatterns = [
    line_path("invoices/", views.invoices, name="invoices"),
    line_path("invoices/pay/", views.pay, name="pay_invoices"),
    line_path("invoices/<int:invoice_id>/", views.invoice, name="invoice"),
    line_path("invoices/<int:invoice_id>/pdf/", views.pdf, name="invoice_pdf"),
]
