"""Issuing and withdrawing certificates, and the key that seals them."""
