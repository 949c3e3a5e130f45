"""A disk that is full, and a client that goes away."""

import errno
import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support.needs import lacking
from tests.support.people import People
from tests.support.samples import BUTADIENE, HEADINGS, zipped
from tests.support.serving import serving, wait_for

LARGE = HEADINGS + "".join(BUTADIENE.removeprefix(HEADINGS).replace("Buta", str(number)) for number in range(300))


@pytest.fixture
def disk():
    with tempfile.TemporaryDirectory() as folder:
        mount = ["mount", "-t", "tmpfs", "-o", "size=32m", "tmpfs", folder]
        if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
            lacking("the right to mount a small tmpfs")
        yield Path(folder)
        subprocess.run(["umount", "--lazy", folder], check=True)


@contextmanager
def full(disk):
    with pytest.raises(OSError) as raised:
        (disk / "filler").write_bytes(bytes(33 << 20))
    assert raised.value.errno == errno.ENOSPC
    yield
    (disk / "filler").unlink()


@pytest.fixture
def location_on_disk(request, disk, engine_name):
    if engine_name == "sqlite":
        yield str(disk / "lcadb.sqlite")
        return
    server = request.getfixturevalue("postgres")
    os.chown(disk, server.folder.stat().st_uid, -1)
    server.execute(f"CREATE TABLESPACE small LOCATION '{disk}'")
    server.execute("CREATE DATABASE small TABLESPACE small")
    yield server.url("small")
    server.execute("DROP DATABASE small WITH (FORCE)")
    server.execute("DROP TABLESPACE small")


def refused_while_full(disk, owner, upload):
    id = owner.publish()
    with full(disk):
        refused = owner.send(upload)
        assert (refused.status_code, refused.json()["detail"]) == (
            507,
            "The server's disk is full. Nothing was stored.",
        )
        assert (owner.total("/datasets"), owner.status(f"/datasets/{id}")) == (1, 200)
    assert owner.send(upload).json()["created"] == 300


def test_the_disk_of_the_database_is_full(disk, location_on_disk, cli, file):
    with serving(location_on_disk) as client:
        refused_while_full(disk, People(location_on_disk, client).owner, LARGE)
        with full(disk):
            refused = cli("import", file(LARGE), "--db", location_on_disk)
        assert (refused.code, "is full. Nothing was stored" in refused.err) == (1, True)


@pytest.mark.parametrize("upload", [LARGE, zipped({"a.zip": zipped({"a.csv": LARGE})})], ids=["file", "zips"])
@pytest.mark.one_engine
def test_the_disk_of_the_scratch_files_is_full(disk, location, upload):
    with serving(location, scratch=disk) as client:
        refused_while_full(disk, People(location, client).owner, upload)


def test_a_client_goes_away_in_the_middle_of_an_upload(location, tmp_path, capfd):
    (scratch := tmp_path / "scratch").mkdir()
    part = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n' + LARGE + "\r\n"
    with serving(location, scratch=scratch, max_uploads=1) as client:
        owner = People(location, client).owner
        head = (
            f"POST /api/v1/collections/a/uploads HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {owner.token}\r\n"
        )
        head += "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 9999999\r\n\r\n"
        # The first file of each is whole, and would be valid by itself.
        for sent in (part, part + part[:-2] + "\n" * 2_000_000):
            with socket.create_connection(("127.0.0.1", client.base_url.port), timeout=30) as connection:
                connection.sendall((head + sent).encode())
                connection.shutdown(socket.SHUT_WR)
                connection.recv(1)
        assert (owner.total("/datasets"), owner.total("/uploads")) == (0, 0)
        assert owner.send().status_code == 201
        wait_for(lambda: not list(scratch.iterdir()))
    assert "Traceback" not in capfd.readouterr().err
