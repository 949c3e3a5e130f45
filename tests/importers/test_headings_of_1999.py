"""The headings that the import rules of the 1999 system name."""

import lcadb

SHEET = """システム情報
システムID,システム名,機能量,単位コード
1,成形,1,kg

入出力データ
システムID,入出力データ区分,区分,物質名,平均値,単位コード,年間総量,年間総量単位コード
1,出力,製品,容器,1,kg,5,t

内部輸送データ
システムID,輸送タイプ,積載量,積載量単位コード,距離,距離単位コード,燃費,燃費単位コード
1,トラック,10,t,200,km,5,km/L
"""


def test_they_are_read_in_every_block(file):
    [dataset] = lcadb.read(file(SHEET, "old.csv", "cp932"))
    [subsystem], [product], [transport] = dataset.subsystems, dataset.exchanges, dataset.transports
    assert (subsystem.id, subsystem.name, subsystem.function_unit) == ("1", "成形", "kg")
    assert (product.subsystem, product.direction, product.unit, product.yearly_unit) == ("1", "output", "kg", "t")
    assert (transport.subsystem, transport.vehicle, transport.load_unit) == ("1", "トラック", "t")
    assert (transport.distance_unit, transport.fuel_economy_unit) == ("km", "km/L")
