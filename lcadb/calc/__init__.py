"""Allocation, averages, linking, inventories and impacts. Nothing here knows the database."""
