"""Seals a PDF with a PAdES signature (baseline B-B). Nothing is fetched: there is no time stamp or revocation data."""

from io import BytesIO

from pyhanko.keys import load_certs_from_pemder_data, load_private_key_from_pemder_data
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko_certvalidator.registry import SimpleCertificateStore

from labunc.certificates.models import SigningKey
from labunc.core.printable import printable


def seal(pdf: bytes, key: SigningKey, *, reason: str) -> bytes:
    own, *issuers = load_certs_from_pemder_data(key.chain.encode())
    signer = signers.SimpleSigner(
        signing_cert=own,
        signing_key=load_private_key_from_pemder_data(key.private_key.encode(), passphrase=None),
        cert_registry=SimpleCertificateStore.from_certs(issuers),  # type: ignore[no-untyped-call]
    )
    details = signers.PdfSignatureMetadata(
        field_name="Laboratory",
        subfilter=fields.SigSeedSubFilter.PADES,
        reason=printable(reason),
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    sealed = BytesIO()
    signers.sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), details, signer=signer, output=sealed)
    return sealed.getvalue()
