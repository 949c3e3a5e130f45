"""Generated sheets, and the edits that people make to them. tests/formats/tables/test_edited_sheets.py uses both."""
