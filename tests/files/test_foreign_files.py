import io
import zipfile

import pytest

from lcadb.files.bill_files import read_bill
from lcadb.files.method_files import read_methods
from lcadb.files.reader import DatasetStream
from lcadb.formats.options import ReadOptions
from lcadb.model.errors import InputError
from lcadb.model.findings import Findings
from tests.support.other_workbooks import ODS_TYPE, compound_file, write_xls, xls_cells

TABLE = b"dataset,direction,kind,flow,reference,amount,unit\nGlass,output,product,glass,yes,1,t\n"


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


FOREIGN = {
    "a.xlsx": (compound_file("EncryptedPackage"), "password"),
    "a.ods": (zipped({"mimetype": ODS_TYPE, "META-INF/manifest.xml": "<manifest:encryption-data/>"}), "password"),
    "a.xlsb": (zipped({"[Content_Types].xml": "", "xl/workbook.bin": ""}), "binary Excel"),
    "a.numbers": (zipped({"Index/Document.iwa": ""}), "Numbers"),
    "a.docx": (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "Word"),
    "a.doc": (compound_file("WordDocument"), "Word"),
    "a.odt": (zipped({"mimetype": "application/vnd.oasis.opendocument.text"}), "text document"),
    "a.pptx": (zipped({"[Content_Types].xml": "", "ppt/presentation.xml": ""}), "PowerPoint"),
    "a.pdf": (b"%PDF-1.7\n", "PDF"),
    "web.xls": (b"<!DOCTYPE html>\n<html><table><tr><td>1", "HTML"),
    "old.xls": (b'<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>', "2003"),
    "a.accdb": (b"\x00\x01\x00\x00Standard ACE DB\x00", "Access"),
    "a.zolca": (zipped({"service.properties": "", "seg0/c10.dat": ""}), "openLCA"),
    "a.gbx": (b"\x01\x02", "GaBi"),
    "a.msg": (compound_file("__properties_version1.0"), "mail"),
    "a.eml": (b"From: a,b,c,d,e\nTo: a,b,c,d,e\n", "mail"),
    "a.gsheet": (b'{"doc_id": "1"}', "Google Sheet"),
    "a.rar": (b"Rar!\x1a\x07\x01\x00", "archive"),
    "empty.xlsx": (b"", "empty"),
    ".a.xlsx.icloud": (b"bplist00", "downloaded"),
}


def findings_of(path):
    stream = DatasetStream([(path.name, path)], ReadOptions())
    try:
        list(stream)
    except InputError as error:
        return list(error.findings)
    return list(stream.findings)


def folder_of(tmp_path, files):
    for name, content in {"north.csv": TABLE, **files}.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_bytes(content)
    return tmp_path / "in"


def about(findings, name):
    return [(found.code, found.message) for found in findings if found.place.file.endswith(f"/{name}")]


@pytest.mark.parametrize("name", FOREIGN)
def test_a_well_known_file_is_named_by_every_reader(tmp_path, name):
    content, says = FOREIGN[name]
    path = tmp_path / name
    path.write_bytes(content)
    with pytest.raises(InputError) as raised:
        read_bill([(name, path)], ReadOptions())
    for [refusal] in (findings_of(path), raised.value.findings):
        assert refusal.code == "unknown-format"
        assert says in refusal.message


def test_each_such_file_in_a_folder_or_a_zip_gets_a_warning_of_its_own(tmp_path):
    files = {name: content for name, (content, _) in FOREIGN.items()}
    (tmp_path / "in.zip").write_bytes(zipped({"north.csv": TABLE, **files}))
    for path in (folder_of(tmp_path, files), tmp_path / "in.zip"):
        findings = findings_of(path)
        assert not [found for found in findings if found.severity == "error"]
        for name, (_, says) in FOREIGN.items():
            [(code, message)] = about(findings, name)
            assert code == "unread-file"
            assert says in message


def test_a_table_that_lacks_columns_is_warned_about_and_refuses_nothing(tmp_path):
    folder = folder_of(tmp_path, {"south.csv": b"what,how much\nsand,3\n", "east.txt": b"flow\tamount\tunit\n"})
    write_xls(folder / "index.xls", {"Index": xls_cells([["No.", "File"], [1, "north.csv"]])})
    (folder / "west.xlsx").symlink_to(tmp_path / "gone.xlsx")
    findings = findings_of(folder)
    for name in ("south.csv", "east.txt", "index.xls", "west.xlsx"):
        assert [code for code, _ in about(findings, name)] == ["unread-file"]


def test_what_is_no_answer_gets_only_a_notice(tmp_path):
    files = {"~$north.xlsx": b"\x05Clerk", "logo.png": b"\x89PNG\r\n\x1a\n", "external_docs/report.pdf": b"%PDF-1.4"}
    folder = folder_of(tmp_path, files)
    write_xls(folder / "external_docs" / "sums.xls", {"Exchanges": xls_cells([["flow"], ["sand"]])})
    findings = findings_of(folder)
    for name in (*files, "sums.xls"):
        assert [code for code, _ in about(findings, name)] == ["skipped-file"]
    assert "lock file" in about(findings, "~$north.xlsx")[0][1]


def test_an_address_in_the_place_of_a_path_is_called_a_link(tmp_path):
    with pytest.raises(InputError) as raised:
        list(DatasetStream([("https://sheets.example/d/1", tmp_path / "none")], ReadOptions()))
    assert "Download" in raised.value.findings[0].message


def test_no_file_among_those_of_a_method_is_passed_over_in_silence(tmp_path):
    folder = folder_of(tmp_path, {"report.pdf": b"%PDF-1.4", "readme.txt": b"Hello."})
    (folder / "north.csv").unlink()
    write_xls(
        folder / "gwp.xls", {"S": xls_cells([["category", "flow", "factor", "unit"], ["GWP", "Methane", 28, "kg"]])}
    )
    findings = Findings()
    [method] = read_methods([("in", folder)], ReadOptions(), "Ours", findings)
    assert len(method.categories[0].factors) == 1
    assert [code for name in ("report.pdf", "readme.txt") for code, _ in about(findings, name)] == [
        "unread-file",
        "skipped-file",
    ]
