"""What the frame around every page needs. The 500 page has no request, and gets by without."""

from typing import NamedTuple

from django import template
from django.conf import settings
from django.template import Context
from django.template.loader_tags import BLOCK_CONTEXT_KEY, BlockNode
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from accounts.subscribers.models import Language
from portal.pages.brand import Operator, operator
from portal.pages.components import draw
from portal.pages.form_tokens import token_for
from portal.pages.navigation import Item, draw_navigation, navigation_for
from portal.pages.remembering import remembered
from portal.signin.visits import Visitor, visitor_of

register = template.Library()

_LANGUAGES = [(each.value, each.label.capitalize()) for each in Language]


class Frame(NamedTuple):
    visitor: Visitor | None
    navigation: SafeString | None
    public_links: list[Item]
    """For a visitor who has not signed in."""
    language: str
    languages: list[tuple[str, str]]
    path: str
    token: str
    demo: bool
    has_errors: bool
    """In the page's form."""


@register.simple_tag
def get_operator() -> Operator:
    return operator()


@register.simple_tag(takes_context=True)
def get_frame(context: Context) -> Frame | None:
    request = context.get("request")
    if request is None:
        return None
    visitor = visitor_of(request)
    return Frame(
        visitor=visitor,
        navigation=draw_navigation(visitor.line, request.path) if visitor else None,
        public_links=[] if visitor else navigation_for(None, request.path).rest,
        language=get_language(),
        languages=_LANGUAGES,
        path=request.get_full_path(),
        token=token_for(request),
        demo=settings.GROSZ_DEMO,
        has_errors=bool(getattr(context.get("form"), "errors", None)),
    )


@register.simple_tag
def layout(macro: str, *values: object) -> SafeString:
    return draw("layout/frame", macro, *values)


@register.simple_tag
@remembered
def shared_layout(macro: str, *values: object) -> SafeString:
    """A piece that is the same for every visitor, and is drawn once in each language."""
    return layout(macro, *values)


@register.simple_tag(takes_context=True)
def block_again(context: Context, name: str) -> SafeString:
    """A block's content for a second time, so that a page names itself only once."""
    block: BlockNode = context.render_context[BLOCK_CONTEXT_KEY].get_block(name)
    return block.render(context)
