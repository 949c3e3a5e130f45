"""SPOLD '97: its field catalogue, and a text syntax of our own."""
