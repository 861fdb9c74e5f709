"""Frozen runs of the engine, done by the workers."""
