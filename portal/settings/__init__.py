"""Django's settings. Whatever an operator may change comes from the environment."""

from portal.settings.backoffice import *
from portal.settings.core import *
from portal.settings.files import *
from portal.settings.invoices import *
from portal.settings.monitoring import *
from portal.settings.notices import *
from portal.settings.pages import *
from portal.settings.payments import *
from portal.settings.retention import *
from portal.settings.services import *
from portal.settings.web import *
