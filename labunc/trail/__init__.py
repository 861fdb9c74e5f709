"""The pages of the audit trail. They need the roles of `accounts`, which in turn writes to `audit`."""
