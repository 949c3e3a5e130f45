"""XML to flat records and back, steered by a grammar.

    element --flatten--> Record (path -> text) --FieldTable--> model fields, and the rest as `extra`

Writing goes the other way through the same table, so what no field claims still comes back out.
"""
