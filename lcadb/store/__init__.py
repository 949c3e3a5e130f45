"""Every query and every transaction."""
