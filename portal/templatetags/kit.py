"""The component kit. `{% load kit %}` also brings the filters and the form tags."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import partial
from urllib.parse import urlencode

from django import template
from django.template import Context
from django.utils.safestring import SafeString, mark_safe

from portal.pages import drawings, icons
from portal.pages.components import draw
from portal.pages.paging import Page
from portal.pages.subjects import Panel
from portal.templatetags import formats, kit_forms

register = template.Library()
register.filters.update(formats.register.filters | kit_forms.register.filters)
register.tags.update(kit_forms.register.tags)
register.simple_tag(icons.icon)
register.simple_tag(draw)

_TONE_ICONS = {"good": "check", "warn": "warning", "bad": "warning"}
_draw = partial(draw, "kit/components")


@register.simple_tag
def badge(text: str, tone: str = "plain") -> SafeString:
    return _draw("badge", text, tone)


@register.simple_tag
def back(url: str, label: str) -> SafeString:
    return _draw("back", url, label)


@register.simple_tag
def row(title: str, *, note: str = "", url: str = "", icon: str = "", end: str = "") -> SafeString:
    return _draw("row", title=title, note=note, url=url, symbol=icon, end=end)


@register.simple_block_tag
def card(content: str, title: str = "", *, url: str = "", link: str = "") -> SafeString:
    return _draw("card", content=content, title=title, url=url, link=link)


@register.simple_block_tag
def hero(content: str) -> SafeString:
    return _draw("hero", content=content)


@register.simple_block_tag
def banner(content: str, tone: str = "info", *, title: str = "", icon: str = "") -> SafeString:
    icon = icon or _TONE_ICONS.get(tone, "info")
    return _draw("banner", content=content, tone=tone, title=title, symbol=icon)


@register.simple_block_tag
def empty_state(content: str, title: str, *, icon: str = "search") -> SafeString:
    return _draw("empty_state", content=content, title=title, symbol=icon)


@register.simple_block_tag
def confirmation(content: str, title: str, *, reference: str = "") -> SafeString:
    return _draw("confirmation", content=content, title=title, reference=reference)


@register.simple_block_tag
def table(content: str, caption: str) -> SafeString:
    return _draw("table", content=content, caption=caption)


@register.simple_block_tag
def event(
    content: str, title: str, *, when: str = "", tone: str = "brand", ahead: bool = False
) -> SafeString:
    return _draw("event", content=content, title=title, when=when, tone=tone, ahead=ahead)


@register.simple_tag
def meter(
    label: str,
    value: drawings.Quantity,
    limit: drawings.Quantity,
    *,
    text: str,
    note: str = "",
    tone: str = "brand",
    mark: drawings.Quantity | None = None,
    url: str = "",
) -> SafeString:
    return _draw("meter", label, value, limit, text, note, tone, mark, url)


@register.simple_tag
def timeline(stops: Sequence[drawings.Stop], today: date) -> SafeString:
    return _draw("timeline", stops, today)


@register.simple_tag
def bars(series: Sequence[drawings.Bar], label: str, *, names: Sequence[str] = ()) -> SafeString:
    return _draw("bars", series, label, names)


@register.simple_tag(takes_context=True)
def pager(context: Context, page: Page[object]) -> SafeString:
    request = context["request"]
    others = [(name, value) for name, value in request.GET.lists() if name != "after"]
    newest = page.after and not request.htmx and f"{request.path}?{urlencode(others, doseq=True)}"
    older = page.older and f"?{urlencode([*others, ('after', page.older.text)], doseq=True)}"
    return _draw("pager", request.path, newest and newest.removesuffix("?"), older)


@register.simple_tag(takes_context=True)
def panels(context: Context, given: Iterable[Panel] | None) -> SafeString:
    assert context.template
    rendered = []
    for panel in given or ():
        file, _, macro = panel.template.partition("#")
        if macro:
            rendered.append(draw(file, macro, **panel.context))
            continue
        with context.push(dict(panel.context)):
            rendered.append(context.template.engine.get_template(file).render(context))
    return mark_safe("".join(rendered))


@register.simple_tag(takes_context=True)
def slots(context: Context, given: Mapping[str, Sequence[Panel]]) -> dict[str, str]:
    """The markup of every slot, for a page that a macro lays out."""
    return {slot: panels(context, some) if some else "" for slot, some in given.items()}
