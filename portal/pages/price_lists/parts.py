from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [
    Link(_("Price lists"), "price_lists", icon="book", order=170, group="costs", scope="public")
]
