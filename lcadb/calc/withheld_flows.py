"""The notice by which a dataset says that it lacks flows, and the warning for results that use such a dataset.

The notice is a sentence of the field `completeness`, so it stays with the dataset in files and on other servers.
It is the same for withheld and for deleted flows, and does not tell which or how many they are.
"""

from collections.abc import Iterable

from lcadb.model import Dataset
from lcadb.model.dataset_findings import dataset_finding
from lcadb.model.findings import Finding

_START = "Some flows are withheld"
# The second is how averages from before revision 0004 say it.
NOTICE_STARTS = (_START, "Flows withheld to keep the answers confidential")
AVERAGE_NOTICE = f"{_START} to keep the answers confidential. Do not take them as zero."
# The field `sampling_procedure` of every average. The pages know an average by it.
AVERAGE_SAMPLING = "Confidential answers. The database records which versions."
RESULT_NOTICE = f"{_START} from an average that this was calculated from. Do not take them as zero."
WARNING = "Some of its flows are withheld, so this result is incomplete and may be far too low."

_CODE = "incomplete-average"


def lacks_flows(dataset: Dataset) -> bool:
    """Return whether the dataset has the notice."""
    return any(start in (dataset.completeness or "") for start in NOTICE_STARTS)


def withheld_findings(dataset: Dataset) -> list[Finding]:
    """Return a warning if the dataset lacks flows."""
    if lacks_flows(dataset):
        return [dataset_finding(_CODE, WARNING, dataset)]
    return []


def uses_incomplete_average(findings: Iterable[Finding]) -> bool:
    """Return whether the result that has these findings uses a dataset that lacks flows."""
    return any(finding.code == _CODE for finding in findings)
