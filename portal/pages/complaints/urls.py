from portal.pages.access import line_path
from portal.pages.complaints import downloads, views

_ONE = "complaints/<int:complaint_id>/"

urlpatterns = [
    line_path("complaints/", views.complaints, name="complaints"),
    line_path("complaints/fair-use/", views.fair_use, name="complaint_fair_use"),
    line_path("history/<int:entry_id>/dispute/", views.dispute, name="dispute"),
    line_path(_ONE, views.complaint, name="complaint"),
    line_path(f"{_ONE}received/", views.received, name="complaint_received"),
    line_path(f"{_ONE}message/", views.message, name="complaint_message"),
    line_path(f"{_ONE}confirmation.pdf", downloads.confirmation, name="complaint_confirmation"),
    line_path(f"{_ONE}answer.pdf", downloads.answer, name="complaint_answer"),
    line_path("complaints/files/<int:file_id>/", downloads.attachment, name="complaint_file"),
]
