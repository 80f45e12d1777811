"""What the frame around every page needs. The 500 page has no request, and gets by without."""

from django import template
from django.conf import settings
from django.template import Context
from django.template.loader_tags import BLOCK_CONTEXT_KEY, BlockNode
from django.utils.safestring import SafeString

from accounts.subscribers.models import Language
from portal.pages.brand import dark_shade
from portal.pages.navigation import navigation_for
from portal.signin.visits import visitor_of

register = template.Library()


@register.simple_tag
def get_operator() -> dict[str, str]:
    return {
        "name": settings.GROSZ_OPERATOR_NAME,
        "colour": dark_shade(settings.GROSZ_OPERATOR_COLOUR),
        "version": settings.GROSZ_OPERATOR_COLOUR[1:],
        "phone": settings.GROSZ_OPERATOR_PHONE,
        "email": settings.GROSZ_OPERATOR_EMAIL,
    }


@register.simple_tag(takes_context=True)
def get_frame(context: Context) -> dict[str, object]:
    request = context.get("request")
    if request is None:
        return {}
    visitor = visitor_of(request)
    return {
        "visitor": visitor,
        "navigation": navigation_for(visitor.line if visitor else None, request.path),
        "languages": Language.choices,
        "demo": settings.GROSZ_DEMO,
    }


@register.simple_tag(takes_context=True)
def block_again(context: Context, name: str) -> SafeString:
    """A block's content for a second time, so that a page names itself only once."""
    block: BlockNode = context.render_context[BLOCK_CONTEXT_KEY].get_block(name)
    return block.render(context)
