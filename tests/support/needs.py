"""What some tests need and a new user may not have. In CI, lacking it is a failure."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"


def lacking(what):
    if os.environ.get("CI"):
        pytest.fail(f"CI must have {what}")
    pytest.skip(f"needs {what}")


def shared(relative):
    if not (SHARED / relative).exists():
        lacking(f"../shared/{relative}")
    return SHARED / relative
