"""Factors in a column for each impact category, year or gas, and in a sheet for each category."""

import openpyxl
import pytest

import lcadb
from lcadb.files.method_files import read_methods
from lcadb.files.reader import named_paths
from lcadb.formats.options import ReadOptions
from lcadb.ghg.calculator import factor_set_in
from lcadb.ghg.methods import METHODS
from lcadb.model.findings import Findings


def categories_in(path):
    findings = Findings()
    [method] = read_methods(named_paths([path]), ReadOptions(), None, findings)
    categories = {
        (category.name, category.unit or None): {factor.flow: factor.factor for factor in category.factors}
        for category in method.categories
    }
    return categories, list(findings)


def factors_in(path):
    factors, _ = factor_set_in(named_paths([path]), ReadOptions(), METHODS["jp-municipal"])
    return [(factor.name, factor.for_year, factor.value) for factor in factors]


def test_a_column_for_each_impact_category(file):
    table = "flow,unit,Warming (fossil),Acidification [mol H+ eq]\nCO2,kg,1,\nSO2,kg,-,1.31\nCH4,kg,29.8,\n"
    categories, findings = categories_in(file(table, "own.csv"))
    assert categories == {
        ("Warming (fossil)", None): {"CO2": 1, "CH4": 29.8},
        ("Acidification", "mol H+ eq"): {"SO2": 1.31},
    }
    assert [finding.place.column[0] for finding in findings if finding.code == "assumed-value"] == ["C", "D"]


def test_a_fault_in_such_a_column_is_reported_at_its_cell(file):
    with pytest.raises(lcadb.InputError) as raised:
        categories_in(file("flow,unit,Warming,Smog\nCO2,kg,1,0\nCH4,kg,29.8,high\n", "own.csv"))
    [error] = [finding for finding in raised.value.findings if finding.severity == "error"]
    assert (error.place.line, error.place.column) == (3, "D (Smog)")


def test_a_sheet_for_each_impact_category(tmp_path):
    book = openpyxl.Workbook(write_only=True)
    for name, row in {"Warming": ["CH4", 29.8, "kg"], "Acidification": ["SO2", 1.31, "kg"]}.items():
        sheet = book.create_sheet(name)
        sheet.append(["flow", "factor", "unit"])
        sheet.append(row)
    book.save(tmp_path / "own.xlsx")
    categories, findings = categories_in(tmp_path / "own.xlsx")
    assert categories == {("Warming", None): {"CH4": 29.8}, ("Acidification", None): {"SO2": 1.31}}
    assert [finding.place.sheet for finding in findings] == ["Warming", "Acidification"]


def test_a_set_of_factors_with_a_column_for_each_year(file):
    table = "activity,factor,unit,source,2020,令和3年度\nelectricity,CO2,kg/kWh,Notice,0.447,0.457\n"
    assert factors_in(file(table)) == [("CO2", 2020, 0.447), ("CO2", 2021, 0.457)]


def test_a_set_of_factors_with_a_column_for_each_gas(file):
    table = "activity,unit,year,source,CH4,N₂O\ndiesel car,kg/km,2020,Notice,0.000002,0.000007\n"
    assert factors_in(file(table)) == [("CH4", None, 0.000002), ("N2O", None, 0.000007)]
