import warnings

from django.apps import AppConfig


class CertificatesConfig(AppConfig):
    name = "labunc.certificates"

    def ready(self) -> None:
        from labunc.accounts.services.setup import set_up
        from labunc.certificates.services.keys import on_set_up

        set_up.connect(on_set_up)
        # pyHanko imports DSA whether or not it is used, and no such key is accepted here.
        warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
