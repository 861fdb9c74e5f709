"""Durable jobs, the workers that run them, and their health."""
