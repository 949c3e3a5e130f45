"""The collections as the data stocks of a soda4LCA node."""
