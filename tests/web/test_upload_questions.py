"""The upload page shows what was understood, asks about a column, and remembers the answer."""

from playwright.sync_api import expect

from tests.web.test_browser import MARKUP, choose_file, follow, press

SHEET = f"""Report of the glass works
dataset,direction,flow,compartment,Zahl,unit,reference,{MARKUP}
Bottle,output,bottle,,1,t,yes,{MARKUP}
Bottle,output,CO2,air,600,kg,,
"""


def test_an_answer_is_asked_for_once_and_can_be_forgotten(visit):
    page = visit("author", "/upload?collection=bottles")
    choose_file(page, SHEET.replace("600", "lots"))
    understood = page.locator(".understood")
    expect(understood).to_contain_text("Passed over: row 1 (above the headings)")
    expect(understood.locator(".open")).to_have_count(2)
    page.get_by_label("The column “Zahl” holds").select_option(label="Amount")
    page.get_by_label(f"The column “{MARKUP}” holds").select_option(label="Nothing: pass it over")
    expect(understood).to_contain_text("as you said")
    choose_file(page, SHEET)  # the mended file keeps the answers
    expect(page.locator("#outcome")).to_contain_text("The check passed")
    press(page, "Confirm and store as drafts")
    expect(page.locator("main")).to_contain_text("it is remembered that 'Zahl' holds amount")

    page.goto("/upload?collection=bottles")
    choose_file(page, SHEET.replace("600", "580"))
    expect(page.locator("#outcome")).to_contain_text("0 new, 1 updated")
    expect(page.get_by_label("The column “Zahl” holds").locator("option:checked")).to_have_text("Amount (remembered)")
    follow(page, "Remembered columns")
    page.get_by_role("row", name="Zahl").get_by_role("button", name="Forget").click()
    expect(page.locator("tbody tr")).to_have_count(1)
