import hashlib
from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet


def cipher(secret: str) -> Fernet:
    """Return an authenticated cipher whose key follows from a text that cannot be guessed."""
    return Fernet(urlsafe_b64encode(hashlib.sha256(secret.encode()).digest()))
