"""Reads the cells of .xlsx, .xls and .ods files as a person sees them."""
