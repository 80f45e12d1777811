from django.utils.translation import gettext_lazy as _

from portal.pages.subjects import Link

LINKS = [Link(_("Profile"), "profile", icon="person", order=190, scope="subscriber")]
