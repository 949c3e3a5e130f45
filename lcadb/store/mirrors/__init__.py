"""Mirrors of other nodes: pulling, storing, and comparing results with those at the source."""
