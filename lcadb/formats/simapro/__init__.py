"""SimaPro CSV: what its reader and writer share."""

FORMAT = "simapro"
