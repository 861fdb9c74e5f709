from django.urls import path

from labunc.equipment.views import certificates, drift, reliance, standards

app_name = "equipment"
urlpatterns = [
    path("standards/", standards.register, name="register"),
    path("standards/new/", standards.new, name="new"),
    path("standards/same-serial/", standards.same_serial, name="same-serial"),
    path("standards/<int:pk>/", standards.detail, name="standard"),
    path("standards/<int:pk>/edit/", standards.edit, name="edit"),
    path("standards/<int:pk>/status/", standards.status, name="status"),
    path("standards/<int:pk>/logbook/", standards.logbook, name="logbook"),
    path("standards/<int:pk>/history/", standards.history, name="history"),
    path("standards/<int:pk>/drift/", drift.drift, name="drift"),
    path("standards/<int:pk>/reliance/", reliance.reliance, name="reliance"),
    path("standards/<int:pk>/certificates/new/", certificates.new, name="new-certificate"),
    path("standards/certificates/<int:pk>/", certificates.detail, name="certificate"),
    path("standards/certificates/<int:pk>/correct/", certificates.correct, name="correct"),
    path("standards/certificates/<int:pk>/void/", certificates.void, name="void"),
    path("standards/certificates/<int:pk>/attach/", certificates.attach, name="attach"),
    path("standards/certificates/<int:pk>/certificate.pdf", certificates.pdf, name="pdf"),
]
