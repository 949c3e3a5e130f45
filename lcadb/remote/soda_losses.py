"""Reads what an lcadb says that ILCD could not hold of a process. It is in a comment at the end of the file."""

from lcadb.formats.losses import CHANGES_RESULTS
from lcadb.importers.input_files import InputFile
from lcadb.model.findings import Finding, finding


def stated_losses(file: InputFile) -> list[Finding]:
    """Return a warning of the losses that may change results, and a notice of the others."""
    with file.open() as stream:
        _, start, comment = stream.read().rpartition(b"\n<!--\n")
    # The last two lines are the address of the full list, and the comment's end.
    lines = comment.decode(errors="replace").splitlines()[:-2] if start else []
    serious = " ".join(line.removeprefix(CHANGES_RESULTS) for line in lines if line.startswith(CHANGES_RESULTS))
    others = " ".join(line for line in lines if not line.startswith(CHANGES_RESULTS))
    findings = []
    if serious:
        message = f"Its results may differ from the source's, which reports these losses. {serious}"
        findings.append(finding("lost-in-transfer", message, subject=serious))
    if others:
        findings.append(finding("changed-in-transfer", f"The source reports that ILCD changes some details. {others}"))
    return findings
