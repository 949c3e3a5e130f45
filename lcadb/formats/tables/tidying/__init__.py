"""Turns a table laid out for people into plain rows: totals, sections, merged cells, a column for each plant."""
