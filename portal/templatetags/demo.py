from django import template

from portal.demo.people import demo_groups

register = template.Library()


@register.inclusion_tag("demo/people_list.html")
def demo_people(next_url: str = "") -> dict[str, object]:
    return {"groups": demo_groups(), "next": next_url}
