"""What the back office's own templates need."""

from typing import TYPE_CHECKING

from django import template
from django.db.models import Model
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString

from portal.backoffice.frame.actions import Button, buttons_for
from portal.backoffice.frame.panels import Panel
from portal.backoffice.frame.values import show

if TYPE_CHECKING:
    from portal.backoffice.models import Staff

register = template.Library()

register.filter(show)


@register.filter
def in_column(panels: list[Panel], column: str) -> list[Panel]:
    return [panel for panel in panels if panel.side == (column == "side")]


@register.filter
def buttons(item: object, staff: "Staff") -> list[Button]:
    return buttons_for(item, staff, timezone.now()) if isinstance(item, Model) else []


@register.simple_tag(takes_context=True)
def panel_template(context: template.RequestContext, panel: Panel) -> SafeString:
    variables = {"staff": context["staff"], "target": context.get("target"), **panel.context}
    return render_to_string(panel.template, variables, context.request)
