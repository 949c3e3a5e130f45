"""What a format's reader and writer share: field tables, codes, and text and XML decoding."""
