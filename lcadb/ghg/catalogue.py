"""One method's activities and emission factors, with the factor set of an operator laid over them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Any

from msgspec.structs import replace

from lcadb.factors import Activity, EmissionFactor, activities_of, activity_key, factors_of
from lcadb.formats.options import ReadOptions
from lcadb.ghg.columns import FACTORS, HELP
from lcadb.ghg.plausibility import fault_in_unit, fault_in_value, is_year
from lcadb.ghg.results import GASES
from lcadb.ghg.typed_units import with_plain_units
from lcadb.importers.input_files import InputFile
from lcadb.importers.tables import rows_of_table
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold

# Bounds on the search for the activity that a misspelt name stands for.
_MAX_COMPARED_LENGTH = 200
_MAX_CLOSE_SPELLINGS = 6
_MIN_SIMILARITY = 0.55
_MIN_SIMILARITY_OF_CHARACTERS = 0.5  # Japanese and Chinese names are short
_MAX_SUGGESTIONS = 4


class FactorCatalogue:
    """The activities and factors in a method's data files. `own_factors` replace them or add to them."""

    def __init__(self, files: Iterable[str], own_factors: Iterable[EmissionFactor] = ()) -> None:
        self.activities: list[Activity] = []
        self.own_factors: set[EmissionFactor] = set()
        self.own_sources: set[tuple[str, str]] = set()  # the source and year of each own factor
        self._activity_by_key: dict[str, Activity] = {}
        # By activity and factor name, and then by year. The year None stands for all years.
        self._factors: dict[tuple[str, str], dict[int | None, EmissionFactor]] = defaultdict(dict)
        self._model_names: dict[str, str] = {}
        self._own_by_activity: dict[str, list[EmissionFactor]] = defaultdict(list)
        for file in files:
            for activity in activities_of(file):
                self._add_activity(activity)
            for factor in factors_of(file):
                self._factors[factor.activity, factor.name][factor.for_year] = factor
        # The method's own, by activity and name. Of a factor that goes by year, this is the latest.
        self.built_in = {(factor.activity, factor.name): factor for factor in self.factors}
        # A factor for all years goes in first, since it removes those for single years.
        for factor in sorted(own_factors, key=lambda factor: factor.for_year or 0):
            self._add_own_factor(factor)

    @property
    def factors(self) -> list[EmissionFactor]:
        return [factor for by_year in self._factors.values() for factor in by_year.values()]

    def find(self, name: str) -> Activity | None:
        """Return the activity that has this name or alias."""
        return self._activity_by_key.get(activity_key(name))

    def model_name(self, activity: Activity) -> str:
        """Return the name of the method's activity that this one is, or that a set has it calculated like."""
        return self._model_names.get(activity.name, activity.name)

    def own_factors_of(self, activity: Activity) -> list[EmissionFactor]:
        return self._own_by_activity.get(activity.name, [])

    def by_year(self, activity: str, name: str) -> dict[int | None, EmissionFactor]:
        """Return an activity's factors of this name, by year. The activity "" has those of the whole method."""
        return self._factors.get((activity, name), {})

    def unknown_message(self, name: str, *, suggest: bool = True) -> str:
        """Return the message for a name that is no activity, with the activities that it most likely means."""
        message = f"{quoted(name)} is not an activity of this method."
        suggestions = self._similar_names(name[:_MAX_COMPARED_LENGTH]) if suggest else []
        if not suggestions:
            return f"{message} Its template lists them."
        return f"{message} Did you mean {' or '.join(map(repr, suggestions))}?"

    def factors_in(self, source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[EmissionFactor]:
        """Yield the valid factors in a file, and add a finding for each fault in the others."""
        factor_names = self._factor_names()
        for table, line, typed_values in rows_of_table(source, options, FACTORS, findings):
            values = with_plain_units(typed_values)
            if not table.require(line, values, ("factor", "value", "unit", "year", "source"), findings):
                continue
            name = factor_names.get(fold(values["factor"]))
            faults = self._faults_in(values, name, factor_names.values())
            for column, message in faults.items():
                findings.add(finding("invalid-value", message, table.place(line, column)))
            if name and not faults:
                activity = self.find(values.get("activity", ""))
                for_year = values.get("for_year")
                yield EmissionFactor(
                    activity=activity.name if activity else values.get("activity", ""),
                    name=name,
                    value=values["value"],
                    unit=values["unit"],
                    year=values["year"],
                    source=values["source"],
                    for_year=int(for_year) if for_year else None,
                    like=values.get("like"),
                )

    def _add_activity(self, activity: Activity) -> None:
        self.activities.append(activity)
        for name in (activity.name, *activity.aliases):
            self._activity_by_key[activity_key(name)] = activity

    def _add_own_factor(self, factor: EmissionFactor) -> None:
        known = self.find(factor.activity)
        model = self.find(factor.like or "")
        # `like` wins over the method's own activity, which may be newer than the set.
        if model and (known is None or (known.calculation != model.calculation and not self.own_factors_of(known))):
            flow = factor.activity if model.flow == model.name else model.flow
            name = known.name if known else factor.activity
            self._model_names[name] = self.model_name(model)
            self._add_activity(replace(model, name=name, flow=flow, aliases=known.aliases if known else ()))
        if activity := self.find(factor.activity):
            factor = replace(factor, activity=activity.name)
        self.own_factors.add(factor)
        self.own_sources.add((factor.source, factor.year))
        self._own_by_activity[factor.activity].append(factor)
        by_year = self._factors[factor.activity, factor.name]
        if factor.for_year is None:
            by_year.clear()
        by_year[factor.for_year] = factor

    def _similar_names(self, name: str) -> list[str]:
        """Return the activities that have all the words of this name, and then those that are spelt like it."""
        if not fold(name).isascii():
            return self._similar_aliases(name)
        words = set(activity_key(name).split())
        names = [
            activity.name for key, activity in self._activity_by_key.items() if words and words <= set(key.split())
        ]
        name_by_spelling = {}
        for activity in self.activities:
            for spelling in (activity.name, *activity.aliases):
                name_by_spelling[fold(spelling)] = activity.name
        close = get_close_matches(fold(name), name_by_spelling, n=_MAX_CLOSE_SPELLINGS, cutoff=_MIN_SIMILARITY)
        names += [name_by_spelling[spelling] for spelling in close]
        return list(dict.fromkeys(names))[:_MAX_SUGGESTIONS]

    def _similar_aliases(self, name: str) -> list[str]:
        """Return the names that hold all the words of a Japanese or Chinese one, or else those that are like it."""
        words = activity_key(name).split()
        spellings = {
            fold(spelling): (activity.name, spelling)
            for activity in self.activities
            for spelling in (activity.name, *activity.aliases)
        }
        close = [folded for folded in spellings if words and all(word in folded for word in words)]
        close = close or get_close_matches(fold(name), spellings, _MAX_CLOSE_SPELLINGS, _MIN_SIMILARITY_OF_CHARACTERS)
        by_activity: dict[str, str] = {}
        for folded in close:
            by_activity.setdefault(*spellings[folded])
        return list(by_activity.values())[:_MAX_SUGGESTIONS]

    def _factor_names(self) -> dict[str, str]:
        """Return the names that a factor in a set may have, by their folded spelling."""
        percentages = [column for column in HELP if column.endswith("_percent")]
        names = {fold(name): name for name in (*GASES, *(factor.name for factor in self.factors), *percentages)}
        return names | {name: name for name in ("heating_value", "carbon_factor", "carbon_content")}

    def _faults_in(self, values: dict[str, Any], name: str | None, known_names: Iterable[str]) -> dict[str, str]:
        """Return the faults in one row of a factor set, by column. `name` is None if the factor is unknown."""
        faults = {}
        activity_name = values.get("activity", "")
        like = values.get("like")
        is_method_wide = bool(self.by_year("", name or ""))
        if not (self.find(activity_name) or like or is_method_wide):
            faults["activity"] = self.unknown_message(activity_name) + " To add it, fill in `like`."
        if like and not self.find(like):
            faults["like"] = self.unknown_message(like)
        if name:
            if fault := fault_in_unit(name, values["unit"]):
                faults["unit"] = fault
            if fault := fault_in_value(name, values["value"], values["unit"]):
                faults["value"] = fault
        else:
            faults["factor"] = f"{quoted(values['factor'])} is not one of {', '.join(known_names)}."
        if values.get("for_year") is not None and not is_year(values["for_year"]):
            faults["for_year"] = "This is not a year."
        return faults
