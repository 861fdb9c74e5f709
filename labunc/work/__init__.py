"""Durable background work: jobs kept in the database, the processes that run them, and their health."""
