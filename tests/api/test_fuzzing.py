import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.people import People
from tests.support.samples import DEMO
from tests.support.serving import serving

# Known names and ids take the generated requests past the first 404.
CONFIGURATION = """
[parameters]
"path.id" = "{id}"
"path.name" = "steel"
"""
# PostgreSQL refuses more values than SQLite does, so it gets more of them.
EXAMPLES = {"sqlite": "4", "postgresql": "10"}


@pytest.mark.prefers_postgresql
def test_schemathesis_finds_no_server_error(location, engine_name, tmp_path):
    examples = os.environ.get("FUZZ_EXAMPLES", EXAMPLES[engine_name])
    with serving(location) as client:
        admin = People(location, client).admin
        (tmp_path / "schemathesis.toml").write_text(CONFIGURATION.format(id=admin.publish(DEMO.read_bytes())))
        command = [Path(sys.executable).with_name("schemathesis"), "run", client.root + "/api/v1/openapi.json"]
        command += ["--checks", "not_a_server_error", "--phases", "fuzzing", "--seed", "1", "--no-shrink"]
        command += ["--max-examples", examples, "--generation-database", "none"]
        command += ["--exclude-path", "/api/v1/logout", "--header", f"Authorization: Bearer {admin.token}"]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-6000:]
        assert admin.status("/me") == 200
