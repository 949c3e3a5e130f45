"""Hypothesis strategies for any sound dataset, built from the model's own field list."""

from hypothesis import strategies as st

from lcadb import Dataset
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.fields import fields_of

_AWKWARD = [
    "=1+1", "+81 3", "-", "@x", "'", "'tis", "''", " padded ", "\t", "a\r\nb", "a\nb", "a\rb", "\\n", "¥n", "C:\\new\\", "#N/A",
    "NaN", "1,234", "007", "1e5", "TRUE", "N.D.", "< 0.02", "1975/7/2", 'say "hi"', "a;b", '["a"]', "_x000D_", "\x01",
    "日本語", "ｱ", "\u3000", "\ufeff", "\x85", "\u2028", "[Area]", "a=b", "# note", "<a>&amp;", "{{v}}", "sep=;", "😀", "\uffff",
]  # fmt: skip

texts = st.sampled_from(_AWKWARD) | st.text(
    st.characters(codec="utf-8", exclude_characters="\0"), min_size=1, max_size=12
)
names = texts.filter(str.strip)
numbers = st.floats(allow_nan=False, allow_infinity=False) | st.sampled_from([1.234, 0.1 + 0.2, -0.0, 5e-324, 1e22])
_dates = st.builds(lambda day, length: day.isoformat()[:length], st.dates(), st.sampled_from([4, 7, 10]))
_BY_TYPE = {
    "text": texts,
    "date": _dates,
    "number": numbers,
    "flag": st.booleans(),
    "texts": st.lists(texts | st.just(""), max_size=2),
    "integers": st.lists(st.integers(0, 6), min_size=5, max_size=5),
    "mapping": st.dictionaries(texts, st.dictionaries(texts, texts | st.just(""), min_size=1, max_size=2), max_size=2),
}


def _value(field):
    if field.part:
        return st.lists(parts(field.part), min_size=1, max_size=2)
    if field.choices:
        return st.sampled_from(field.choices)
    return names if field.required and field.type == "text" else _BY_TYPE[field.type]


@st.composite
def parts(draw, part, always=()):
    fields = {name: field for name, field in fields_of(part).items() if part is not Dataset or name not in STORE_FIELDS}
    chosen = draw(st.sets(st.sampled_from(list(fields)), max_size=8))
    wanted = [name for name, field in fields.items() if field.required or name in chosen or name in always]
    return part(**{name: draw(_value(fields[name])) for name in wanted})


@st.composite
def datasets(draw):
    lists = draw(
        st.sets(st.sampled_from([name for name, field in fields_of(Dataset).items() if field.part]), max_size=3)
    )
    dataset = draw(parts(Dataset, always={"exchanges", *lists}))
    for name in ("exchanges", "subsystems", "people", "sources"):
        for number, part in enumerate(getattr(dataset, name), 1):
            part.id = str(number)
    subsystem = "1" if dataset.subsystems else None
    for exchange in dataset.exchanges:
        exchange.compartment = (exchange.compartment or "air") if exchange.kind == "elementary" else None
    for part in (*dataset.exchanges, *dataset.transports):
        part.subsystem = part.subsystem and subsystem
    for flow in dataset.subsystem_flows:
        flow.origin, flow.destination = flow.origin and subsystem, flow.destination and subsystem
    return dataset
