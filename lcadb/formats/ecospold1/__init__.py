"""EcoSpold 1: its schema, and where its fields go in the model."""
