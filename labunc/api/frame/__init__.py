"""What every route of the API shares: access, errors, lists, safe retries and the schema."""
