"""EcoSpold 2: its schema, and where its fields go in the model."""
