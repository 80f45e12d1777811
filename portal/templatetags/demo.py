from django import template

from portal import demo

register = template.Library()


@register.inclusion_tag("demo/people_list.html")
def demo_people(next_url: str = "") -> dict[str, object]:
    return {"people": demo.demo_people(), "next": next_url}
