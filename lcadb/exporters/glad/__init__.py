"""Descriptors for GLAD, the Global LCA Data Access network. The operator hands them in: lcadb never calls GLAD."""
