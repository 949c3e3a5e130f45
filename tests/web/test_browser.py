"""Whole tasks, in Chromium."""

import re

import openpyxl
from playwright.sync_api import expect

import lcadb

expect.set_options(timeout=20_000)

MARKUP = "<img src=x onerror=alert(1)></script>"
SHEET = f"""dataset,direction,flow,compartment,Zahl,unit,reference
Glass {MARKUP},output,glass,,1,t,yes
Glass {MARKUP},output,二酸化炭素,air,AMOUNT,kg,
"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def choose_file(page, text):
    page.set_input_files("[name=file]", {"name": "glass.csv", "mimeType": "text/csv", "buffer": text.encode("cp932")})


def test_upload_fix_submit_publish_search_and_download(visit, tmp_path):
    page = visit("author", "/upload?collection=glass")
    choose_file(page, SHEET.replace("AMOUNT", "about 600"))
    expect(page.locator("#outcome")).to_contain_text("There is no column for amount")
    page.get_by_label("The column “Zahl” holds").select_option(label="Amount")
    expect(page.locator("#outcome")).to_contain_text("line 3, column E (Zahl)")
    expect(page.get_by_role("button", name="Confirm and store")).to_be_disabled()
    with page.expect_download() as download:
        press(page, "Get the marked workbook")
    download.value.save_as(tmp_path / "marked.xlsx")
    marked = [
        cell.value
        for sheet in openpyxl.load_workbook(tmp_path / "marked.xlsx")
        for row in sheet
        for cell in row
        if cell.comment
    ]
    assert "about 600" in marked
    choose_file(page, SHEET.replace("AMOUNT", "612.5"))
    page.get_by_label("The column “Zahl” holds").select_option(label="Amount")
    expect(page.locator("#outcome")).to_contain_text("The check passed")
    press(page, "Confirm and store as drafts")
    press(page, "Submit all for review")

    reader = visit(path="/?q=glass")
    expect(reader.locator("main")).to_contain_text("No dataset fits")
    reviewer = visit("owner", "/review")
    follow(reviewer, "Glass")
    reviewer.fill("[name=comment]", "Say which year " + MARKUP)
    press(reviewer, "Reject")
    follow(page, "Glass")
    expect(page.locator(".steps")).to_contain_text("Say which year " + MARKUP)
    follow(page, "Edit")
    page.fill("[name=start_date]", "2025/4/1")
    press(page, "Save as a draft")
    press(page, "Submit for review")
    expect(page.locator("h1 + .facts")).to_contain_text("Submitted")
    reviewer.reload()
    press(reviewer, "Publish")
    expect(reviewer.locator("h1 + .facts")).to_contain_text("Published")

    reader.fill("[name=q]", "glass")
    reader.keyboard.press("Enter")
    expect(reader.locator("main")).to_contain_text("1 found")
    follow(reader, "Glass")
    expect(reader.locator("h1")).to_have_text("Glass " + MARKUP)
    reader.get_by_text("All formats").click()
    with reader.expect_download() as download:
        follow(reader, "xlsx")
    [dataset] = lcadb.read(download.value.path())
    assert (dataset.start_date, dataset.exchanges[1].flow, dataset.exchanges[1].amount) == (
        "2025-04-01",
        "二酸化炭素",
        612.5,
    )


def paste(page, cell, text):
    cell.focus()
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def add_row(page, table, text):
    page.locator(f"#table-{table}").get_by_role("button", name="Add a row").click()
    paste(page, page.locator(":focus"), text)


def test_entry_by_hand(visit):
    page = visit("author", "/new", permissions=["clipboard-read", "clipboard-write"])
    page.fill("[name=collection]", "demo")
    page.fill("[name=name]", "Bottles " + MARKUP)
    rows = {
        "subsystems": f"melt\tMelting {MARKUP}\t製造\r\nform\tForming\tproduction\r\n",
        "subsystem_flows": "melt\tform\tmelt\t1\tt\n",
        "exchanges": "入力\tsand\t1,200\tkg\t\t\t\tmelt\noutput\tMercury\t<0.02\tmg\t大気\n",
        "transports": "form\t10 t truck\tbottles\t1\tt\t200\tkm\n",
    }
    for table, text in rows.items():
        add_row(page, table, text)
    exchanges = page.locator("#table-exchanges")
    with page.expect_response(re.compile(r"substances\?q=carbon")):
        exchanges.get_by_label("Flow 1").fill("carbon diox")
    expect(page.locator("#flows option[value='Carbon dioxide, fossil']")).to_be_attached()
    exchanges.get_by_label("Flow 1").fill("bottles")
    exchanges.get_by_label("Unit 1", exact=True).fill("t")

    press(page, "Save as a draft")
    expect(page.locator("#findings")).to_contain_text("row 2, Amount")
    expect(exchanges.get_by_label("Amount 2", exact=True)).to_have_attribute("aria-invalid", "true")
    assert "422" in page.errors.pop()
    page.reload()
    expect(page.locator("[name=name]")).to_have_value("Bottles " + MARKUP)
    exchanges.get_by_label("Amount 2", exact=True).fill("１２００")
    expect(page.locator("#balance")).to_contain_text("Input 1200 kg, Output 1000")
    expect(page.locator("#balance")).to_have_class("off")

    for fold in page.locator("[id^=fold-] > summary").all():
        fold.click()
    add_row(page, "sources", "m1\tMeter readings\tSato\t\t2025")
    uncertainty = page.locator("#table-uncertainty")
    paste(page, uncertainty.get_by_label("Distribution 2"), "normal\t60")
    page.locator("#findings").get_by_role("button", name="Uncertainty and source, row 2").click()
    expect(uncertainty.get_by_label("Distribution 2")).to_be_focused()
    uncertainty.get_by_label("Spread measure 2").select_option(label="Standard deviation")
    for label, text in {"Minimum 2": "1100", "Pedigree 2": "１、2,3 4;5", "Source 2": "m1"}.items():
        uncertainty.get_by_label(label).fill(text)
    expect(exchanges.get_by_label("Minimum 2")).to_have_value("1100")
    add_row(page, "exchanges", "output\tcullet\t200\tkg\t\tproduct")
    add_row(page, "allocations", "bottles\t90\teconomic\ncullet\t10\teconomic\n\t100\teconomic")
    allocations = page.locator("#table-allocations")
    allocations.get_by_label("Product 3").select_option(label="1. bottles")
    allocations.locator("summary").last.click()
    allocations.get_by_label("3. Mercury").check()
    page.select_option("[name=allocation_method]", "economic")
    press(page, "Save as a draft")

    expect(page.locator("h1")).to_have_text("Bottles " + MARKUP)
    expect(page.locator(".diagram")).to_contain_text("Melting <img")
    saved = page.request.get(page.url.replace("/datasets", "/api/v1/datasets").partition("?")[0]).json()
    assert [(one["flow"], one["amount"], one["compartment"], one.get("below_detection_limit")) for one in saved["exchanges"]] == [
        ("bottles", 1, None, None), ("sand", 1200, None, None), ("Mercury", 0.02, "air", True), ("cullet", 200, None, None),
    ]  # fmt: skip
    assert (saved["subsystems"][0]["stage"], saved["transports"][0]["distance"]) == ("production", 200)
    typed = {
        "distribution": "normal",
        "spread": 60,
        "spread_measure": "sd",
        "pedigree": [1, 2, 3, 4, 5],
        "source": "m1",
    }
    assert saved["exchanges"][1].items() >= typed.items()
    assert saved["sources"] == [{"id": "m1", "title": "Meter readings", "first_author": "Sato", "year": "2025"}]
    assert saved["allocation_method"] == "economic"
    assert factors_of(saved) == [("bottles", 90, []), ("cullet", 10, []), ("bottles", 100, ["Mercury"])]

    # An edit replaces the co-product. Its factor goes to the new row, and all else stays.
    follow(page, "Edit")
    page.locator("#fold-allocations > summary").click()
    exchanges.get_by_label("Remove 4").click()
    expect(page.locator("#findings")).to_contain_text("The allocation factors of the removed rows")
    add_row(page, "exchanges", "output\tjars\t200\tkg\t\tproduct")
    allocations.get_by_label("Product 2").select_option(label="4. jars")
    page.locator("#fold-uncertainty > summary").click()
    uncertainty.get_by_label("Spread 2", exact=True).fill("30")
    press(page, "Save as a draft")
    page.wait_for_url("**done=1")
    edited = page.request.get(f"/api/v1/datasets/{saved['id']}").json()
    assert factors_of(edited) == [("bottles", 90, []), ("jars", 10, []), ("bottles", 100, ["Mercury"])]
    saved["exchanges"][1]["spread"] = 30
    assert edited["exchanges"][:3] == saved["exchanges"][:3]
    assert {name for name in saved if edited[name] != saved[name]} <= {"exchanges", "allocations", "version"}


def factors_of(dataset):
    flows = {exchange["id"]: exchange["flow"] for exchange in dataset["exchanges"]}
    return [
        (flows[factor["product"]], factor["percent"], [flows[id] for id in factor.get("exchanges", [])])
        for factor in dataset["allocations"]
    ]


def test_an_edit_changes_only_what_was_typed_and_cannot_overwrite_another(visit):
    page = visit("author", "/?q=chlor")
    follow(page, "Chlor-alkali")
    follow(page, "Edit")
    other = visit("owner", page.url)
    for one, amount in ((page, "2400"), (other, "2600")):
        one.locator("#table-exchanges").get_by_label("Amount 6", exact=True).fill(amount)
        press(one, "Save as a draft")
        page.wait_for_url("**done=1")
    assert page.locator(".steps tbody tr").all_inner_texts()[0].split()[-4:] == ["Amount:", "2500", "→", "2400"]
    expect(page.locator(".steps tbody tr")).to_have_count(1)
    expect(other.locator("#findings")).to_contain_text("Someone has changed the dataset")
    expect(other.locator("#table-exchanges").get_by_label("Amount 6", exact=True)).to_have_value("2600")
    assert "412" in page.errors.pop()


def test_a_surveys_average(visit):
    page = visit("owner", "/review")
    follow(page, "lime-survey")
    expect(page.get_by_role("row", name="Example Company D")).to_contain_text("No answer yet")
    press(page, "Make the average")
    # (120 x 1180 + 80 x 1240 + 200 x 1120) / 400
    expect(page.get_by_role("row", name="Carbon dioxide")).to_contain_text("1,162")
    expect(page.get_by_role("row", name="Kiln dust")).to_contain_text("Withheld")
    follow(page, "quicklime, industry average")
    expect(page.locator("main")).not_to_contain_text(re.compile("Kiln dust|Example Company"))
    press(page, "Publish")
    expect(page.locator("h1 + .facts")).to_contain_text("Published")

    member = visit("member", "/?collection=lime-survey")
    expect(member.locator("main")).to_contain_text("1 found")
    for name in ("Lime kiln A", "Compare", "quicklime, industry average"):
        follow(member, name)
    expect(member.get_by_role("row", name="Carbon dioxide")).to_contain_text("1.015")


def test_pages_fit_a_phone_in_japanese(visit):
    page = visit("demo", "/?q=chain", viewport={"width": 375, "height": 700}, locale="ja-JP")
    follow(page, "Butadiene chain")
    expect(page.locator("h1")).to_have_text("ブタジエン製造システム")
    dataset = page.url
    paths = "/ /flows /flow?flow=NOx /classifications /collections/lime-survey /upload /new /review /admin /admin/codes"
    for path in (
        *paths.split(),
        "/dictionary/unmatched",
        "/admin/audit-log",
        *(dataset + tab for tab in ("", "/inventory", "/impact", "/links")),
    ):
        page.goto(path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, path
    follow(page, "English")
    expect(page.locator("html")).to_have_attribute("lang", "en")


def test_the_api_docs_load(visit):
    expect(visit(path="/api/v1/docs").locator(".opblock").first).to_contain_text("/api/v1/datasets")


def test_emissions_from_a_sheet_become_a_draft(visit):
    page = visit("author", "/ghg")
    choose_file(page, "活動,量,単位\nA重油,2,kL\n灯湯,1,kL\n")
    press(page, "Calculate")
    expect(page.locator("main")).to_contain_text("line 3")
    assert "422" in page.errors.pop()
    # The file is still chosen after the error.
    with page.expect_response("**/ghg"):
        press(page, "Calculate")
    expect(page.get_by_role("alert")).to_contain_text("line 3")
    assert "422" in page.errors.pop()
    choose_file(page, "活動,量,単位\nA重油,2,kL\n")
    expect(page.locator("#report")).not_to_contain_text("AR6")
    page.select_option("[name=gwp]", "AR6")
    expect(page.locator("#report")).to_contain_text("AR6")
    with page.expect_download() as download:
        press(page, "Download as xlsx")
    assert download.value.path().read_bytes().startswith(b"PK")
    press(page, "Download the report form")
    expect(page.get_by_role("alert")).to_contain_text("has no report form")
    assert page.errors.pop()
    page.get_by_text("Years, encoding and saving as a dataset").click()
    for name, text in {"product": "steam", "production": "10", "production_unit": "t", "save": "demo"}.items():
        page.fill(f"[name={name}]", text)
    press(page, "Save as a draft dataset")
    # 2,000 L at 39.1 MJ/L and 0.0189 kg C/MJ, times 44/12.
    expect(page.locator("#report h2").first).to_contain_text("5.41926 t CO₂e")
    page.get_by_role("status").get_by_role("link").click()
    expect(page.locator("main")).to_contain_text("541.926")


def test_the_housing_form_is_downloaded(visit):
    page = visit("author", "/ghg")
    choose_file(page, "activity,amount,unit\napartment,700,m2\n")
    page.select_option("[name=method]", "jp-housing")
    press(page, "Calculate")
    expect(page.locator("#report")).to_be_visible()
    page.get_by_text("Report form, for coal and housing").click()
    page.fill("[name=entity]", "Kiso Homes")
    with page.expect_download() as download:
        press(page, "Download the report form")
    with download.value.path().open("rb") as file:
        assert openpyxl.load_workbook(file)["Form"]["B2"].value == "Kiso Homes"
