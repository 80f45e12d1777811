from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [
    Link(_("What will it cost?"), "prices", icon="search", order=100, group="costs", scope="public")
]
