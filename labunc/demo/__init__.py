"""A fictitious laboratory to look round in. Every name and figure in it is made up."""
