"""What the subjects of this app share."""
