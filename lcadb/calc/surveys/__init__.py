"""The logic of a yearly survey that needs no database."""
