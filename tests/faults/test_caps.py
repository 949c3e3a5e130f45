"""Input past each default limit, at a server that is killed if it takes much memory or processor time."""

import io
import struct
import sys
import zipfile

import xlsxwriter

from tests.support.needs import lacking
from tests.support.people import People
from tests.support.samples import BUTADIENE, ecospold1_file, zipped
from tests.support.serving import serving

MEGABYTES, SECONDS = 1200, 60


def cap():
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (MEGABYTES << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS,) * 2)


def nine_gigabytes():
    """By what the members declare, which is all that zipfile would ever unpack."""
    archive = zipped(dict.fromkeys("abc", "x" * 12345))
    return archive.replace(struct.pack("<I", 12345), struct.pack("<I", 3_000_000_000))


def many_members():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for number in range(200_001):
            archive.writestr(zipfile.ZipInfo(str(number)), b"")
    return buffer.getvalue()


def far_corner():
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", "dataset")
        sheet.write("XFD1048576", 1)
    return buffer.getvalue()


def laughs():
    entities = "".join(f'<!ENTITY e{number + 1} "{f"&e{number};" * 10}">' for number in range(10))
    return f'<!DOCTYPE ecoSpold [<!ENTITY e0 "ha">{entities}]><ecoSpold><dataset number="&e10;"/></ecoSpold>'


def test_each_is_refused_and_the_server_goes_on(new_location, monkeypatch):
    if sys.platform != "linux":
        lacking("Linux, for its resource limits")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")  # each thread's buffer counts as memory
    with serving(location := new_location("sqlite"), before_start=cap) as client:
        owner = People(location, client).owner
        id = owner.publish()
        nested = BUTADIENE
        for _ in range(4):
            nested = zipped({"a.zip": nested})
        activities = "activity,amount,unit\n" + "LPG,1,kg\n" * 50_001
        refusals = {
            "unpacked": (413, owner.send(nine_gigabytes())),
            "members": (413, owner.send(many_members())),
            "nesting": (413, owner.send(nested)),
            "cells": (422, owner.send(far_corner())),
            "entities": (422, owner.send(laughs())),
            "depth of XML": (422, owner.send(ecospold1_file("<a>" * 100_000 + "</a>" * 100_000))),
            "depth of JSON": (422, owner.send('{"datasets": ' + "[" * 1_000_000)),
            "JSON": (413, owner.post("/collections/steel/datasets", content=b" " * 50_000_001)),
            "form": (413, owner.post("/login", content=b" " * 1_000_001)),
            "files": (400, owner.post("/collections/steel/uploads", files=[("file", ("a", "a"))] * 1001)),
            "activities": (413, owner.post("/ghg?method=jp-sewage", files={"file": activities})),
            "runs": (400, owner.get(f"/datasets/{id}/inventory?runs=1001")),
            "formula": (400, owner.get(f"/datasets/{id}/inventory?parameter=a=" + "(" * 10_000)),
            "words": (400, owner.get("/datasets", params={"q": " ".join(map(str, range(65)))})),
            "page": (400, owner.get("/datasets?limit=1001")),
        }
        assert {name: answer.status_code for name, (_, answer) in refusals.items()} == {
            name: status for name, (status, _) in refusals.items()
        }
        assert (owner.total("/datasets"), owner.send(collection="after").status_code) == (1, 201)
