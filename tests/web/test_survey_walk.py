"""An association surveys four companies through two years in Chromium, in Japanese, and nobody meets English."""

import socket
import threading
from contextlib import closing

import openpyxl
import pytest
import uvicorn
from playwright.sync_api import expect

from lcadb.store.access import OPERATOR
from lcadb.store.accounts.users import Accounts
from lcadb.store.maintenance.upgrade import open_engine
from lcadb.web.app import create_app
from tests.support.axe import assert_accessible
from tests.support.english import english_in
from tests.support.serving import wait_for
from tests.web.conftest import PASSWORD
from tests.web.survey_clerks import Calendar, Clerk

OFFICE = "office@example.org"
COMPANIES = {
    "青葉ガラス": "aoba@example.org",
    "白樺硝子工業": "shirakaba@example.org",
    "みなと製壜": "minato@example.org",
    "若草容器": "wakakusa@example.org",
}
ITEMS = [
    ("けい砂", "input product", "t"),
    ("電力", "input product", "MWh"),
    ("二酸化炭素", "output elementary air", "t"),
]
# Each company's production, and its totals of the items.
TOTALS = {
    2024: [(1000, 1200, 500, 400), (2000, 2300, 900, 900), (3000, 3600, 1200, 1500), (4000, 4900, 1800, 1700)],
    2025: [(1500, 1700, 675, 550), (2500, 2900, 1000, 1100), (3500, 4100, 1300, 1600), (5000, 5800, 2125, 2000)],
}
AVERAGES = {
    2024: ["1.2", "0.44", "0.45"],  # 12,000 t, 4,400 MWh and 4,500 t for 10,000 t
    2025: ["1.16", "0.408", "0.42"],  # 14,500 t, 5,100 MWh and 5,250 t for 12,500 t
}
PLANT = "本社工場"


@pytest.fixture
def site(tmp_path, mail_server, monkeypatch):
    """A server in this process, so that the test can turn its calendar."""
    Calendar.turn_to("2025-05-01")
    monkeypatch.setattr("lcadb.store.db.engine.datetime", Calendar)
    location = str(tmp_path / "glass.sqlite")
    with closing(open_engine(location)) as engine:
        Accounts(engine, OPERATOR).add_user("admin", "運営者", "admin")
        Accounts(engine, OPERATOR).add_user(OFFICE, "ガラスびん工業会", "reviewer", PASSWORD, email=OFFICE)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        root = f"http://127.0.0.1:{listener.getsockname()[1]}"
        app = create_app(mail_server.settings(location, public_url=root, mail_language="ja"))
        server = uvicorn.Server(uvicorn.Config(app, log_config=None, timeout_graceful_shutdown=5))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            wait_for(lambda: server.started)
            yield root
        finally:
            server.should_exit = True
            thread.join()


def newest_link(mail_server, clerk, subject):
    """Return the link in the clerk's newest mail with these words in its subject, once there is one."""

    def mails():
        return [mail for mail in mail_server.mails if clerk.email in mail.recipients and subject in mail.subject]

    return wait_for(mails)[-1].path


def set_up_from_scratch(office):
    office.log_in("/surveys")
    office.follow("調査を作成")
    office.fill({"title": "ガラスびん調査 2024", "product": "ガラスびん", "product_unit": "t", "year": 2024})
    office.fill({"deadline": "2025-06-30", "help": "4月から翌年3月までの合計をご記入ください。"})
    for number, (flow, sort, unit) in enumerate(ITEMS, start=1):
        office.fill({f"flow-{number}": flow, f"unit-{number}": unit})
        office.page.select_option(f"[name=sort-{number}]", sort)
        office.page.check(f"[name=required-{number}]")
    office.press("save")
    office.follow("会員企業")
    office.fill({"companies": "\n".join(f"{company}, {email}" for company, email in COMPANIES.items())})
    office.press("invite")


def entry_of(member, flow):
    return member.main.get_by_role("group", name=flow, exact=True)


def type_totals(member, totals):
    member.follow("回答を始める")
    member.fill({"plant": PLANT})
    for flow, total in zip(["ガラスびん", *(item[0] for item in ITEMS)], totals, strict=True):
        entry_of(member, flow).locator("[name$='.amount']").fill(f"{total:,}")


def answer_by_form(member, totals):
    type_totals(member, totals)
    member.press("submit")
    member.sees("ありがとうございました")


def answer_by_workbook(member, totals, path):
    with member.page.expect_download() as download:
        member.main.locator("a[href*=workbook]").click()
    download.value.save_as(path)
    book = openpyxl.load_workbook(path)
    entries = dict(zip(["工場名", "ガラスびん", *(item[0] for item in ITEMS)], [PLANT, *totals], strict=True))
    for row in book.active.iter_rows():
        if row[0].value in entries:
            row[2].value = entries.pop(row[0].value)
    assert not entries
    book.save(path)
    member.page.set_input_files("[name=file]", path)
    member.press("upload")
    member.press("submit")
    member.sees("ありがとうございました")


def publish(office, year):
    office.follow("業界平均の公開")
    assert [office.row(flow)[0] for flow, _, _ in ITEMS] == AVERAGES[year]
    office.press("publish")
    office.sees("公開されています")


def first_year(office, members, mail_server, tmp_path):
    """One company answers by workbook, and one only after the deadline and a reminder."""
    set_up_from_scratch(office)
    for member in members:
        member.make_account(newest_link(mail_server, member, "2024"))
        member.follow("回答を入力")
    answer_by_form(members[0], TOTALS[2024][0])
    answer_by_form(members[1], TOTALS[2024][1])
    answer_by_workbook(members[2], TOTALS[2024][2], tmp_path / "answer.xlsx")

    Calendar.turn_to("2025-07-02")
    office.log_in("/surveys")
    office.follow("リマインド")
    office.press("remind")
    latecomer = members[3]
    latecomer.log_in(newest_link(mail_server, latecomer, "回答"))
    latecomer.follow("回答を入力")
    answer_by_form(latecomer, TOTALS[2024][3])
    office.follow("回答の確認")
    expect(office.main.locator(".who tr:has(.badge.error) td:first-child")).to_have_text(["若草容器"])
    publish(office, 2024)


def second_year(office, members, mail_server):
    """One company gives its kWh as MWh, and waves the warning away."""
    Calendar.turn_to("2026-05-01")
    office.log_in("/surveys")
    office.follow("翌年")
    office.press("save")
    office.follow("会員企業")
    office.press("announce")
    for member in members:
        member.log_in(newest_link(mail_server, member, "2025"))
        member.press("join")
    careless = members[1]
    for member, totals in zip(members, TOTALS[2025], strict=True):
        if member is not careless:
            answer_by_form(member, totals)
    type_totals(careless, (2500, 2900, 1_000_000, 1100))
    power = entry_of(careless, "電力")
    expect(power.locator(".warning")).to_contain_text("kWh", timeout=20_000)
    assert_accessible(careless.page)
    power.locator("[name$='.comment']").fill("請求書のとおりです。")
    careless.press("submit")

    office.follow("回答の確認")
    expect(office.main.locator(".to-look-at a")).to_have_text([f"白樺硝子工業 · {PLANT} · 電力"])
    expect(office.main.locator(".matrix td.error")).to_contain_text("単位")
    assert_accessible(office.page)
    office.follow("業界平均の公開")
    office.sees("白樺硝子工業")
    office.follow("回答の確認")
    office.follow("電力", office.main.locator(".to-look-at"))
    office.fill({"text": "電力の単位はkWhではありませんか。"})
    office.press("ask")

    careless.open(newest_link(mail_server, careless, "問い合わせ"))
    expect(power).to_contain_text("電力の単位はkWhではありませんか。")
    careless.fill({"reply-1": "ご指摘のとおりkWhでした。"})
    power.locator("select").select_option("kWh")
    careless.press("reply")

    office.follow("回答の確認")
    office.follow("電力", office.main.locator(".to-look-at"))
    office.sees("ご指摘のとおりkWhでした。")
    office.press("close")
    office.follow("概要")
    office.press("close")
    publish(office, 2025)


def test_four_companies_answer_through_two_years_in_japanese(visit, mail_server, tmp_path):
    emails = [OFFICE, *COMPANIES.values()]
    clerks = [Clerk(visit(path="/login", locale="ja-JP"), email) for email in emails]
    office, *members = clerks
    first_year(office, members, mail_server, tmp_path)
    second_year(office, members, mail_server)
    # The last year's averages, and the changes from them.
    assert [office.row(flow)[1:3] for flow, _, _ in ITEMS] == [
        ["1.2", "-3.3 %"],
        ["0.44", "-7.3 %"],
        ["0.45", "-6.7 %"],
    ]

    # Electricity per tonne: this year, the average, the difference, last year, and the last year's average.
    comparisons = [
        ["0.45", "0.408", "+10.3 %", "0.5", "0.44"],
        ["0.4", "0.408", "-2.0 %", "0.45", "0.44"],
        ["0.3714", "0.408", "-9.0 %", "0.4", "0.44"],
        ["0.425", "0.408", "+4.2 %", "0.45", "0.44"],
    ]
    for member, company, comparison in zip(members, COMPANIES, comparisons, strict=True):
        member.open(newest_link(mail_server, member, "2025'の業界平均"))
        assert member.row("電力") == comparison
        assert [name for name in COMPANIES if name in member.page.content()] == [company]
    member = members[0]
    assert_accessible(member.page)
    member.follow("平均を見る")
    member.page.wait_for_selector("#footprint .figure")
    member.follow("メッセージ", member.page.get_by_role("banner"))
    office.follow("メッセージ", office.page.get_by_role("banner"))

    invitation = next(mail.text for mail in mail_server.mails if member.email in mail.recipients)
    assert invitation.startswith("'青葉ガラス' ご担当者様")
    assert all(
        words in invitation for words in ("'ガラスびん工業会'の事務局", "有効期限は2025-07-30", "> 4月から翌年3月")
    )

    english = [text for clerk in clerks for text in clerk.english]
    english += [line for mail in mail_server.mails for line in english_in(f"{mail.subject}\n{mail.text}")]
    assert sorted(set(english)) == []
