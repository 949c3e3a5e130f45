"""Makes the pictures of docs/providers.md and docs/surveys.md again: `python -m scripts.make_pictures`.

It needs Chromium and the packages of the tests. The companies and their figures are made up.
"""

import shutil
import tempfile
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from lcadb.store.maintenance.upgrade import open_engine
from tests.support.people import People, Person
from tests.support.questionnaires import make_survey, publish_average, submit_plant
from tests.support.serving import serving

ROOT = Path(__file__).parent.parent
COMPANIES = ["Alder Steel", "Birch Metals", "Cedar Iron", "Dunmore Works"]
FIELDS = ("production", "ore", "power", "co2", "slag")
LAST_YEAR = [
    (2000, 3060, 1010, 3700, 610),
    (3000, 4410, 1740, 5900, 830),
    (4000, 6350, 1890, 7100, 1250),
    (2500, 3790, 1420, 4850, 720),
]
THIS_YEAR = [
    (2300, 3450, 1090, 4100, 690),
    (2700, 4020, 1530, 5200, 760),
    (4400, 6870, 2010, 7700, 1340),
    (2900, 4310, 1570, 5450, 820),
]


class Camera:
    """Takes pictures of a site's pages, as one of its users sees them."""

    def __init__(self, page: Page, site: str) -> None:
        self.page = page
        self._site = site

    def open(self, person: Person, path: str) -> None:
        self.page.context.add_cookies([{"name": "lcadb_session", "value": person.token, "url": self._site}])
        self.page.goto(self._site + path)

    def take(self, name: str, down_to: str) -> None:
        """Save the page from its top to the end of the last element that matches a selector."""
        self.page.evaluate("scrollTo(0, 0)")
        box = self.page.locator(down_to).last.bounding_box()
        assert box
        clip = {"x": 0, "y": 0, "width": 1100, "height": box["y"] + box["height"] + 8}
        self.page.screenshot(path=ROOT / "docs" / "pictures" / f"{name}.png", clip=clip)


def picture_upload(camera: Camera, people: People) -> None:
    """Take a checked upload, and the review of a new version."""
    example = ROOT / "examples" / "butadiene.csv"
    camera.open(people.author, "/upload?collection=chemicals")
    camera.page.set_input_files("[name=file]", example)
    camera.page.wait_for_selector("#outcome [data-status=done]")
    camera.take("upload", "#outcome .notice >> nth=0")

    table = example.read_text(encoding="utf-8")
    dataset_id = people.owner.publish(table, "chemicals")
    people.author.upload(table.replace("84.0", "79.5"), "chemicals")
    people.author.post(f"/datasets/{dataset_id}/submit")
    camera.open(people.owner, f"/datasets/{dataset_id}")
    camera.take("review", ".steps")


def picture_survey(camera: Camera, people: People, location: str) -> None:
    """Take the second year of a survey, in which one company gives its kWh as MWh."""
    members = make_survey(people, location, "steel-2024", COMPANIES, title="Steel survey 2024", year=2024)
    for member, totals in zip(members.values(), LAST_YEAR, strict=True):
        submit_plant(member, "steel-2024", **dict(zip(FIELDS, totals, strict=True)))
    publish_average(people.owner, "steel-2024").raise_for_status()

    deadline = date.today() + timedelta(days=20)
    survey = {"title": "Steel survey 2025", "previous": "steel-2024", "deadline": deadline}
    members = make_survey(people, location, "steel-2025", COMPANIES, **survey)
    forms = {}
    for company, (production, *totals) in zip(COMPANIES, THIS_YEAR, strict=True):
        items = {item: {"amount": total} for item, total in zip(FIELDS[1:], totals, strict=True)}
        forms[company] = {"plant": "Works", "production": {"amount": production}, "items": items}
    *careful_companies, careless_company = COMPANIES
    plants = "/surveys/steel-2025/plants"
    for company in careful_companies:
        members[company].post(f"{plants}?step=submit", json=forms[company]).raise_for_status()
    camera.open(people.owner, "/surveys/steel-2025")
    camera.take("survey-overview", ".cards")

    careless = members[careless_company]
    form = forms[careless_company]
    slip = {"amount": "1,570,000", "comment": "As on the bills."}
    slipped_form = form | {"items": form["items"] | {"power": slip}}
    answer_id = careless.post(f"{plants}?step=submit", json=slipped_form).raise_for_status().json()["id"]
    camera.open(careless, f"/surveys/steel-2025/answer/{answer_id}")
    camera.take("survey-answer", "#item-power")
    camera.open(people.owner, "/surveys/steel-2025/check")
    camera.take("survey-check", ".matrix")

    careless.put(f"{plants}/{answer_id}?step=submit", json=form).raise_for_status()
    publish_average(people.owner, "steel-2025").raise_for_status()
    camera.open(careless, "/surveys/steel-2025/comparison")
    camera.take("survey-comparison", ".figures")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        location = str(Path(folder) / "pictures.sqlite")
        open_engine(location).close()
        chromium = shutil.which("chromium") or shutil.which("chromium-browser")
        with serving(location) as client, closing(playwright.chromium.launch(executable_path=chromium)) as browser:
            people = People(location, client)
            camera = Camera(browser.new_page(viewport={"width": 1100, "height": 1600}, locale="en-GB"), client.root)
            picture_upload(camera, people)
            picture_survey(camera, people, location)


if __name__ == "__main__":
    main()
