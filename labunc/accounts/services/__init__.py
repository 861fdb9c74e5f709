"""Every change to accounts, tokens and the lab."""
