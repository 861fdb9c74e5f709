"""The PAdES signature, and the lab's key."""

from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, pkcs12
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from labunc.accounts.services.setup import create_administrator
from labunc.audit.models import Entry
from labunc.certificates.models import SigningKey
from labunc.certificates.services import keys
from labunc.core.errors import Conflict, Refused

pytestmark = pytest.mark.once

AUTHORITY = ec.generate_private_key(ec.SECP256R1())
USES = "digital_signature content_commitment key_encipherment data_encipherment key_agreement key_cert_sign crl_sign"


def x509_for(name, key, use, days=(-1, 30)):
    subject, issuer = (x509.Name.from_rfc4514_string(f"CN={each}") for each in (name, "Test authority"))
    first, last = (datetime.now(UTC) + timedelta(days=count) for count in days)
    return (
        x509.CertificateBuilder(issuer, subject, key.public_key(), x509.random_serial_number(), first, last)
        .add_extension(x509.KeyUsage(*(each == use for each in USES.split()), False, False), critical=True)
        .add_extension(x509.BasicConstraints(ca=key is AUTHORITY, path_length=None), critical=True)
        .sign(AUTHORITY, hashes.SHA256())
    )


ROOT = x509_for("Test authority", AUTHORITY, "key_cert_sign")


def key_file(key=None, use="content_commitment", days=(-1, 30), with_key=True):
    key = key or ec.generate_private_key(ec.SECP256R1())
    own = x509_for("Example Laboratory seal", key, use, days)
    return pkcs12.serialize_key_and_certificates(
        b"seal", key if with_key else None, own, [ROOT], BestAvailableEncryption("sésame".encode())
    )


def status_of(pdf, trusted_pem):
    (signature,) = PdfFileReader(BytesIO(pdf)).embedded_signatures
    assert signature.sig_object["/SubFilter"] == "/ETSI.CAdES.detached"
    trust = ValidationContext(trust_roots=list(load_certs_from_pemder_data(trusted_pem)), allow_fetching=False)
    return validate_pdf_signature(signature, trust)


def test_the_signature_covers_the_whole_pdf_and_fails_a_changed_byte(office, pages_of):
    certificate = office.issue()
    pdf, own = certificate.pdf(), certificate.key.chain.encode()
    status = status_of(pdf, own)
    assert status.bottom_line and status.coverage.name == "ENTIRE_FILE"
    assert status.signing_cert.subject.native["common_name"] == "Example Laboratory (self-signed)"
    assert "self-signed key" in pages_of(pdf)[0]

    at = pdf.index(b"stream\n") + 20
    changed = status_of(pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :], own)
    assert not changed.intact and not changed.bottom_line


def test_the_labs_own_key_seals_from_its_upload_on(office, admin, client_for, pages_of):
    former, client = keys.in_use(), client_for(admin)
    content = key_file(rsa.generate_private_key(65537, 2048))
    answer = client.post("/lab/signing-key/", {"file": SimpleUploadedFile("lab.p12", content), "passphrase": "sésame"})
    page = client.get(answer["Location"]).text
    assert "Example Laboratory seal" in page and "Test authority" in page
    assert SigningKey.objects.get(pk=former.pk).private_key == ""
    public = b"".join(client.get(f"/lab/signing-key/{keys.in_use().pk}.pem"))
    assert public.count(b"BEGIN CERTIFICATE") == 2
    for told in (page, public.decode(), *Entry.objects.values_list("text", flat=True)):
        assert "PRIVATE" not in told and "sésame" not in told

    pdf = office.issue().pdf()
    assert status_of(pdf, ROOT.public_bytes(Encoding.PEM)).bottom_line
    assert "self-signed" not in pages_of(pdf)[0]


@pytest.mark.parametrize(
    ("make", "passphrase", "refusal"),
    [
        (key_file, "wrong", "passphrase: This password does not open"),
        (key_file, "", "passphrase: This password does not open"),
        (key_file, "a\0b", "passphrase: This password does not open"),
        (lambda: key_file()[:-40], "sésame", "file: This is not a whole PKCS #12"),
        (lambda: b"%PDF-1.7", "", "file: This is not a whole PKCS #12"),
        (lambda: bytes(100_001), "", "file: A key file has at most"),
        (lambda: ROOT.public_bytes(Encoding.PEM), "", "file: This is a PEM file"),
        (lambda: key_file(with_key=False), "sésame", "file: The file must hold both"),
        (lambda: key_file(days=(-9, -2)), "sésame", "file: This key is valid only from"),
        (lambda: key_file(use="key_agreement"), "sésame", "file: .* does not allow it to sign"),
        (lambda: key_file(rsa.generate_private_key(65537, 1024)), "sésame", "file: This RSA key has 1024 bits"),
    ],
)
def test_a_key_that_cannot_sign_is_refused_with_the_cause(admin, make, passphrase, refusal):
    with pytest.raises(Refused, match=refusal):
        keys.upload(admin, make(), passphrase)
    assert not SigningKey.objects.exists()


def test_only_an_administrator_changes_the_key(reviewer):
    with pytest.raises(PermissionDenied):
        keys.upload(reviewer, key_file(), "sésame")
    with pytest.raises(PermissionDenied):
        keys.make_self_signed(reviewer)


def test_an_expired_key_stops_issue_after_a_warning(office, admin, client_for, monkeypatch):
    calibration = office.submit()
    keys.upload(admin, key_file(), "sésame")
    assert "no certificate can be issued after that" in client_for(admin).get("/").text
    later = timezone.now() + timedelta(days=31)
    monkeypatch.setattr(timezone, "now", lambda: later)
    with pytest.raises(Conflict, match="The signing key expired"):
        office.issue(calibration)


def test_set_up_makes_a_key_that_is_called_self_signed(db, password):
    create_administrator(username="admin", name="", password=password, lab_name="Лаборатория " * 15)
    key = SigningKey.objects.get()
    assert key.self_signed and key.subject.startswith("Лаборатория") and key.subject.endswith("(self-signed)")
