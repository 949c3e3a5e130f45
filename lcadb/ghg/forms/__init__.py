"""The report forms that the coal standard and the housing method prescribe, as workbooks."""
