"""The forms of the register. They carry text to the services, which judge it."""
