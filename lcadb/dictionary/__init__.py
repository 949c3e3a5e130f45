"""Substances, their aliases, and classification trees, as files give them. It knows no database."""
