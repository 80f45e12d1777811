"""Tags that draw any Django form the portal's way."""

from django import forms, template
from django.template import Context
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from portal.pages import once as tokens

register = template.Library()


@register.inclusion_tag("kit/field.html")
def field(bound: forms.BoundField) -> dict[str, object]:
    return {"field": bound}


@register.inclusion_tag("kit/fields.html")
def fields(form: forms.BaseForm) -> dict[str, object]:
    return {"form": form}


@register.inclusion_tag("kit/error_summary.html")
def error_summary(form: forms.BaseForm) -> dict[str, object]:
    problems = [(error, "") for error in form.non_field_errors()]
    problems += [
        (_named(bound, str(error)), _first_input(bound)) for bound in form for error in bound.errors
    ]
    return {"problems": problems}


@register.simple_tag
def carry(form: forms.BaseForm) -> SafeString:
    """A form's answers as hidden inputs, for the check step."""
    return format_html_join("", "{}", ([bound.as_hidden()] for bound in form))


@register.simple_tag(takes_context=True)
def once(context: Context) -> SafeString:
    token = tokens.token_of(context["request"]) or tokens.new_token()
    return format_html('<input type="hidden" name="{}" value="{}">', tokens.FIELD, token)


@register.inclusion_tag("kit/switch.html")
def switch(
    label: str, *, name: str, on: bool, url: str, hint: str = "", also: str = ""
) -> dict[str, object]:
    return {"label": label, "name": name, "on": on, "url": url, "hint": hint, "also": also}


def _named(bound: forms.BoundField, error: str) -> str:
    """Django's own "This field is required" says nothing away from its field."""
    is_vague = error == forms.Field.default_error_messages["required"]
    return f"{bound.label}: {error}" if is_vague else error


def _first_input(bound: forms.BoundField) -> str:
    if bound.is_hidden:
        return ""
    return f"{bound.auto_id}_0" if bound.use_fieldset else bound.auto_id
