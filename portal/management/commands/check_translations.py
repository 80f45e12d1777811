from django.core.management import BaseCommand, CommandError

from portal.assets import ASSETS, IN_CHECKOUT
from portal.translations.checking import check_language
from portal.translations.extracting import find_uses


class Command(BaseCommand):
    help = "Checks the Polish translations, and prints the missing ones ready to paste."
    requires_system_checks = []

    def handle(self, **options: object) -> None:
        if not IN_CHECKOUT:
            raise CommandError("This command works on a checkout of the source.")
        findings = check_language(ASSETS / "locale" / "pl", find_uses(ASSETS))
        for entry in findings.missing:
            self.stdout.write(f"{entry}\n\n")
        for fault in findings.faults:
            self.stderr.write(fault)
        if findings.missing or findings.faults:
            raise CommandError(f"Missing: {len(findings.missing)}. Faults: {len(findings.faults)}.")
        self.stderr.write("Every string has its Polish translation.", self.style.SUCCESS)
