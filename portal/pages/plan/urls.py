from portal.pages.access import line_path
from portal.pages.plan import views

urlpatterns = [
    line_path("plan/", views.plan, name="plan"),
    line_path("plan/change/", views.change, name="change_plan"),
    line_path("plan/change/<int:change_id>/", views.changed, name="plan_changed"),
    line_path("plan/keep/", views.keep, name="keep_plan"),
]
