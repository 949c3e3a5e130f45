"""Impact methods as openLCA's entities."""

from lcadb.exporters.jsonld.entities import Json, present
from lcadb.model.identity import derived_uuid
from lcadb.model.method import Category, Method


def method_reference(name: str) -> Json:
    return {"@type": "ImpactMethod", "@id": derived_uuid("method", name), "name": name}


def category_reference(method: str, name: str, unit: str | None) -> Json:
    id = derived_uuid("category", method, name)
    return present({"@type": "ImpactCategory", "@id": id, "name": name, "category": method, "refUnit": unit})


def method_entity(method: Method) -> Json:
    references = [category_reference(method.name, one.name, one.unit) for one in method.categories]
    factors = [
        present(
            {"impactCategory": reference, "normalisationFactor": one.normalisation, "weightingFactor": _weight(one)}
        )
        for one, reference in zip(method.categories, references, strict=True)
    ]
    weights = {"@type": "NwSet", "@id": derived_uuid("weights", method.name), "name": method.name, "factors": factors}
    sets = [weights] if any(len(one) > 1 for one in factors) else []
    return present(method_reference(method.name) | {"impactCategories": references, "nwSets": sets})


def category_entity(method: str, category: Category) -> Json:
    factors = []
    for one in category.factors:
        path = "/".join(filter(None, (one.compartment, one.subcompartment)))
        flow = {"@type": "Flow", "@id": one.flow_id or derived_uuid("factor", one.flow, path), "name": one.flow}
        unit = {"@type": "Unit", "name": one.unit}
        factors.append({"flow": flow | present({"category": path or None}), "unit": unit, "value": one.factor})
    return category_reference(method, category.name, category.unit) | {"impactFactors": factors}


def _weight(category: Category) -> float | None:
    if category.weight is None and category.divisor is None:
        return None
    return (1 if category.weight is None else category.weight) / (category.divisor or 1)
