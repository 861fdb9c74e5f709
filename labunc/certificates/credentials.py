"""A private key with its X.509 certificates: read from a PKCS #12 file, or made here."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, pkcs12
from cryptography.x509.oid import NameOID

from labunc.core.errors import Refused

LARGEST_FILE = 100_000
LEAST_BITS = {"RSA": 2048, "elliptic-curve": 256}
SELF_SIGNED_LIFE = timedelta(days=20 * 365)
_SELF_SIGNED = " (self-signed)"
_WRONG_PASSWORD = "This password does not open the file, or the file is damaged."
# RFC 5280, appendix A.
_LONGEST_COMMON_NAME = 64


@dataclass(frozen=True)
class Credentials:
    """The first of `chain` is the key's own certificate."""

    key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
    chain: list[x509.Certificate]

    def columns(self) -> dict[str, object]:
        """The fields of a `SigningKey`."""
        own = self.chain[0]
        return {
            "subject": _readable(own.subject),
            "issuer": _readable(own.issuer),
            "self_signed": own.subject == own.issuer,
            "fingerprint": own.fingerprint(hashes.SHA256()).hex(),
            "valid_until": own.not_valid_after_utc,
            "chain": "".join(certificate.public_bytes(Encoding.PEM).decode() for certificate in self.chain),
            "private_key": self.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()).decode(),
        }


def self_signed(lab_name: str) -> Credentials:
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    shortened = lab_name.encode()[: _LONGEST_COMMON_NAME - len(_SELF_SIGNED)].decode(errors="ignore")
    name = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, shortened + _SELF_SIGNED)])
    other_uses = dict.fromkeys(
        ("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign"), False
    )
    usage = x509.KeyUsage(
        digital_signature=True, content_commitment=True, encipher_only=False, decipher_only=False, **other_uses
    )
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        # A reader's clock may be behind ours.
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + SELF_SIGNED_LIFE)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    return Credentials(key, [certificate])


def from_pkcs12(content: bytes, password: str) -> Credentials:
    """Refuses a key whose signatures a PDF reader would reject."""
    if len(content) > LARGEST_FILE:
        raise Refused.at("file", f"A key file has at most {LARGEST_FILE // 1000} kB. This is some other file.")
    if content.lstrip().startswith(b"-----BEGIN"):
        raise Refused.at("file", "This is a PEM file. Export the key with its certificate as PKCS #12 (.p12 or .pfx).")
    if "\0" in password:
        raise Refused.at("passphrase", _WRONG_PASSWORD)
    try:
        key, own, others = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except (ValueError, UnsupportedAlgorithm) as error:
        if "password" in str(error):
            raise Refused.at("passphrase", _WRONG_PASSWORD) from error
        raise Refused.at("file", "This is not a whole PKCS #12 file (.p12 or .pfx).") from error
    if key is None or own is None:
        raise Refused.at("file", "The file must hold both the private key and its certificate.")
    if not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise Refused.at("file", "PDF readers expect an RSA or an elliptic-curve (ECDSA) key, and this is neither.")
    kind = "RSA" if isinstance(key, rsa.RSAPrivateKey) else "elliptic-curve"
    if key.key_size < LEAST_BITS[kind]:
        raise Refused.at("file", f"This {kind} key has {key.key_size} bits. It needs at least {LEAST_BITS[kind]}.")
    _check_certificate(own)
    return Credentials(key, [own, *others])


def _check_certificate(own: x509.Certificate) -> None:
    first, last = own.not_valid_before_utc, own.not_valid_after_utc
    if not first <= datetime.now(UTC) <= last:
        raise Refused.at("file", f"This key is valid only from {first:%Y-%m-%d} to {last:%Y-%m-%d}.")
    for extension in own.extensions:
        usage = extension.value
        if isinstance(usage, x509.KeyUsage) and not (usage.digital_signature or usage.content_commitment):
            raise Refused.at("file", "This key's certificate does not allow it to sign documents.")


def _readable(name: x509.Name) -> str:
    parts = (NameOID.COMMON_NAME, NameOID.ORGANIZATION_NAME)
    found = [str(attribute.value) for oid in parts for attribute in name.get_attributes_for_oid(oid)]
    return (", ".join(dict.fromkeys(found)) or name.rfc4514_string()).replace("\0", "")
