"""The first page: what needs the signed-in person today."""
