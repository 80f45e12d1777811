from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [Link(_("Where did it go?"), "spending", icon="chart", order=102, group="costs")]
