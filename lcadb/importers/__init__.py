"""Bytes to datasets and findings. No importer knows the database."""
