"""The people of the survey walk, each at a browser that is set to Japanese, and the calendar that they live by."""

from datetime import datetime

from playwright.sync_api import expect

from tests.support.english import english_in, english_on
from tests.web.conftest import PASSWORD


class Calendar(datetime):
    """Stands in for the `datetime` from which the store reads the time. `turn_to` moves it to noon of a day."""

    @classmethod
    def turn_to(cls, day):
        cls.shift = datetime.fromisoformat(f"{day}T12:00") - datetime.now()

    @classmethod
    def now(cls, zone=None):
        return datetime.now(zone) + cls.shift


class Clerk:
    """Someone who uses only the pages' links, fields and buttons, and notes all English that they meet."""

    def __init__(self, page, email):
        self.page = page
        self.email = email
        self.main = page.locator("main")
        self.english = []
        page.on("dialog", lambda dialog: self.english.extend(english_in(dialog.message)))

    def read(self):
        self.english += english_on(self.page.content())

    def open(self, path):
        self.page.goto(path)
        self.read()

    def follow(self, name, within=None):
        self._click((within or self.main).get_by_role("link", name=name).first)

    def press(self, action):
        self._click(self.main.locator(f"button[value={action}]:visible").first)

    def fill(self, fields):
        for name, value in fields.items():
            self.main.locator(f"[name='{name}']").fill(str(value))

    def sees(self, text):
        expect(self.main).to_contain_text(text, timeout=20_000)

    def row(self, heading):
        """Return the texts of the cells beside a heading of the page's table."""
        row = self.main.locator("tbody tr").filter(has=self.page.locator("th", has_text=heading))
        return [text.strip() for text in row.locator("td").all_inner_texts()]

    def make_account(self, link):
        self.page.goto(link)
        self.page.wait_for_selector("[name=password_again]")
        self.read()
        self.fill({"password": PASSWORD, "password_again": PASSWORD})
        self.press("use")

    def log_in(self, path):
        """Open a page that asks for a log-in first."""
        self.open(path)
        self.fill({"name": self.email, "password": PASSWORD})
        self.press("login")

    def _click(self, target):
        # Scripts may have changed the page since it came.
        self.read()
        with self.page.expect_navigation():
            target.click()
        self.read()
