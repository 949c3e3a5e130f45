"""Choosing codes and names from the tree in the editor, and opening a subsystem from the diagram, in Chromium."""

from playwright.sync_api import expect

from tests.support.code_trees import CENSUS


def test_choose_a_code_register_an_alias_and_open_the_box(visit):
    admin = visit("demo", "/admin/codes")
    form = admin.locator("form", has=admin.locator("[value=load-classification]"))
    form.locator("[name=file]").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": CENSUS.encode()})
    form.locator("[name=name]").fill("Census")
    form.locator("button").click()
    expect(admin.get_by_role("link", name="Census")).to_be_visible()

    page = visit("author", "/new?collection=cold")
    page.fill("[name=name]", "Fridge line")
    page.locator("#table-subsystems").get_by_role("button", name="Add a row").click()
    for field, text in {"id": "1", "name": "Assembly", "author": "Kappa", "classification": "999999"}.items():
        page.fill(f"#table-subsystems [data-field={field}]", text)
    for field, text in {"unit": "kg", "subsystem": "1", "flow": "fridge A"}.items():
        page.fill(f"#table-exchanges [data-field={field}]", text)
    expect(page.locator("#findings")).to_contain_text("The code '999999' is not in the classification 'Census'")

    page.get_by_text("Choose from the code tree").click()
    page.get_by_role("button", name="30 Electrical goods (1)").click()
    page.get_by_role("button", name="3021 Appliances (2)").click()
    page.get_by_role("button", name="Register my name as its alias: 302135").click()
    expect(page.locator("#code-chooser [role=status]")).to_contain_text("registered: fridge A → 302135")
    page.locator("#table-subsystems [data-field=classification]").focus()
    page.get_by_role("button", name="Put it in the cell: 302111").click()
    expect(page.locator("#findings")).not_to_contain_text("999999")
    page.get_by_role("button", name="Save as a draft").click()

    expect(page.locator("#subsystem-1")).to_be_hidden()
    page.locator(".diagram a").click()
    expect(page.locator("#subsystem-1")).to_be_visible()
    expect(page.locator("#subsystem-1")).to_contain_text("fridge A")
    expect(page.locator("#subsystem-1")).to_contain_text("302111")
    page.locator("#subsystem-1").get_by_role("link", name="Kappa").click()
    expect(page.locator("#results")).to_contain_text("Fridge line")
    page.goto("/classifications")
    page.get_by_role("link", name="Who makes or uses it").click()
    expect(page.locator("main")).to_contain_text("Fridge line")
