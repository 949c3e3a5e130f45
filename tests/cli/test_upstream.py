"""Trees, stages and bills on the command line."""

from pathlib import Path

import lcadb
from tests.support.samples import emission, process, product, purchase


def test_a_bill_is_printed_with_its_lines_stages_and_tree(cli):
    with lcadb.Database("shop.sqlite") as db:
        steel = process("Works", product("steel"), purchase("coal", 2), emission(amount=1))
        db.add([steel, process("Mine", product("coal"), emission(amount=1.5))])
    Path("pan.csv").write_text("Część;Ilość;unit;stage\nsteel;0,5;kg;production\n", encoding="utf-8")

    def run(*arguments):
        return cli(*arguments, "--db", "shop.sqlite")

    bill = ("--bill", "pan.csv", "--column", "Część=product", "--column", "Ilość=amount")
    lines = [" ".join(line.split()) for line in run("footprint", *bill).out.splitlines()]
    # 0.5 kg x (1 + 2 x 1.5)
    assert {"Climate change production 2 kg CO2 eq 100 %", "75.0 % 1.5 1.5 1.1.1 Mine, JP: 1 kg coal"} <= set(lines)
    assert run("upstream", *bill, "--path", "1.1.1", "--csv").out.splitlines()[1].startswith("0,'1.1.1,process,Mine")
    assert "(no stage)" in run("stages", "Works").out
    assert run("footprint", "--bill", "pan.csv").code == 1
    for wrong in (("footprint", "Works", *bill), ("footprint", "--allocation", "mass"), ("upstream",)):
        assert run(*wrong).code == 2, wrong
