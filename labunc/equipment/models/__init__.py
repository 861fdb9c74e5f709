from labunc.equipment.models.certificate import Between, CertificateFile, Point, Range, StandardCertificate, States
from labunc.equipment.models.standard import Event, EventKind, Standard, Status

__all__ = [
    "Between",
    "CertificateFile",
    "Event",
    "EventKind",
    "Point",
    "Range",
    "Standard",
    "StandardCertificate",
    "States",
    "Status",
]
