"""Reads a table of embodied intensities by sector, such as Japan's 3EID, as a dataset for each sector."""
