"""The one way in which CSV files and workbooks are read, and the way their cells are written."""
