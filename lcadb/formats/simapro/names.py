"""What SimaPro's users put into names and comments for want of a field."""

import re

_IN_BRACES = re.compile(r"\{([^{}]{2,60})\}").search
_AFTER_SLASH = re.compile(r"/([A-Z]{2,5}(?:-[A-Z]{2,4})?)(?:/I)? [US]$").search
_CODE = re.compile(r"[A-Z]{2,5}(?:-[A-Z0-9]{1,5})?|RoW").fullmatch
PEDIGREE = re.compile(r"\(" + ",".join([r" ?([1-5])"] * 5) + r"(?:, ?(?:[1-5]|na))?\)")


def location_in(product: str) -> str | None:
    """The RER of `Steel {RER}| production` or of `Steel, at plant/RER U`."""
    found = _IN_BRACES(product) or _AFTER_SLASH(product)
    return found[1] if found else None


def is_location(geography: str) -> bool:
    """SimaPro's own values are phrases, such as `Europe, Western`. Other tools write a code there."""
    return bool(_CODE(geography))
