"""The hash-chained record of every change and sign-in."""
