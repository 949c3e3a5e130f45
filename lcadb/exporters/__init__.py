"""Datasets to bytes and a list of losses. No exporter knows the database."""
