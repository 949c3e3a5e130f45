"""ILCD 1.1: what its reader and writer share."""

FORMAT = "ilcd"
BASE = "http://lca.jrc.it/ILCD/"
COMMON = BASE + "Common"
EPD = "http://www.iai.kit.edu/EPD/2013"
OPENLCA = "http://openlca.org/ilcd-extensions"
# For what ILCD has no field for, or too few digits. Other tools read the same figures without these.
OURS = "urn:lcadb:ilcd"


def attribute(namespace: str, name: str) -> str:
    """The key of such an attribute in a record."""
    return f"@{{{namespace.replace('/', '|')}}}{name}"
