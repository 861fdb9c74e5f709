"""The pages for signing in, and for the lab, its people and its tokens."""
