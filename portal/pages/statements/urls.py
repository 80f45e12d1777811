from portal.pages.access import line_path
from portal.pages.statements import views

urlpatterns = [
    line_path("statements/", views.statements, name="statements"),
    line_path("statements/order/", views.order, name="order_statement"),
    line_path("statements/<int:statement_id>/", views.statement, name="statement"),
    line_path("statements/files/<int:file_id>/", views.download, name="statement_file"),
]
