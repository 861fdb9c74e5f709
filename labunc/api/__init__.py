"""The REST API. Each module here that defines `ROUTES` adds them below /api/v1/; `frame` is what they share."""
