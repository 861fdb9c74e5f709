"""Project files of Suncal, up to version 1.7."""
