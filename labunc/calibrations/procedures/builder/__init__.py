"""The pages on which a draft is built part by part, tried and approved."""
