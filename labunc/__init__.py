"""The labunc web application and command line."""
