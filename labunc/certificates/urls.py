from django.urls import path

from labunc.certificates.views import acts, key, public, reading, registering, samples

app_name = "certificates"
urlpatterns = [
    path("certificates/", reading.certificates, name="list"),
    path("certificates/<int:pk>/", reading.detail, name="detail"),
    path("certificates/<int:pk>/certificate.pdf", reading.pdf, name="pdf"),
    path("certificates/<int:pk>/dcc.xml", reading.dcc, name="dcc"),
    path("certificates/<int:pk>/amend/", acts.amend, name="amend"),
    path("certificates/<int:pk>/withdraw/", acts.withdraw, name="withdraw"),
    path("certificates/<int:pk>/register/", registering.register, name="register"),
    path("calibrations/<int:pk>/draft.pdf", acts.draft, name="draft"),
    path("calibrations/<int:pk>/plots/", acts.plots, name="plots"),
    path("calibrations/<int:pk>/sign/", acts.sign, name="sign"),
    path("procedures/drafts/<int:pk>/draft.pdf", samples.pdf, name="sample"),
    path("procedures/drafts/<int:pk>/certificate/", samples.text, name="sample-text"),
    path("procedures/library/<slug:name>/sample.pdf", samples.of_library, name="library-sample"),
    path("lab/signing-key/", key.signing_key, name="key"),
    path("lab/signing-key/self-signed/", key.self_signed, name="self-signed"),
    path("lab/signing-key/<int:pk>.pem", key.public_part, name="key-file"),
    path("verify/<slug:token>/", public.verify, name="verify"),
]
