from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [Link(_("Trip planner"), "trip", icon="trip", order=104, group="abroad")]
