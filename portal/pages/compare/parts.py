from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [Link(_("Would I pay less?"), "compare", icon="wallet", order=106, group="costs")]
