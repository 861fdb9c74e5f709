"""The lab, its people, their roles and their API tokens."""
