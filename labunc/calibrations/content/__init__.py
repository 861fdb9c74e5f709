"""What a certificate says, as a submission freezes it."""
