from portal.pages.access import line_path
from portal.pages.fair_use import views

urlpatterns = [
    line_path("fair-use/", views.fair_use, name="fair_use"),
    line_path("fair-use/cases/<int:case_id>/", views.case, name="fair_use_case"),
    line_path("fair-use/proof/<int:request_id>/", views.proof, name="fair_use_proof"),
    line_path("fair-use/files/<int:file_id>/", views.proof_file, name="fair_use_file"),
]
