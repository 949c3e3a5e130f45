"""The HTTP API. Routes are thin: the work is done by the store."""
