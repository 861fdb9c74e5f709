from django.dispatch import Signal

finished = Signal()
"""Sent once with `evaluation` when it is done, has failed or is cancelled, inside the transaction that stores that."""
