"""Signed notices of events, sent to a LIMS."""
