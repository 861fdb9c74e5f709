"""Every change to the register of standards."""
