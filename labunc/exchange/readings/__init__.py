"""Readings as people paste and save them."""

from labunc.exchange.errors import DecimalMarkNeeded
from labunc.exchange.readings.reading import read_readings
from labunc.exchange.readings.result import Column, Readings

__all__ = ["Column", "DecimalMarkNeeded", "Readings", "read_readings"]
