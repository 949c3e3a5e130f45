"""Reading and writing whole files, folders and zips, in any format."""
