"""What a person or a program did to an export, found by comparing it with the stored dataset."""
