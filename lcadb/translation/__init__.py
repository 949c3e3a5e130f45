"""Translations of pages, findings, errors and mail. Each language is one gettext catalogue in this folder."""
