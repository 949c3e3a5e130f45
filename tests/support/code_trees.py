"""A small classification tree, and a product system in the 1999 layout that uses its codes."""

CENSUS = "code,name\n30,Electrical goods\n3021,Appliances\n302111,Cookers\n302135,Refrigerators\n"


def load_tree(admin, name="Census"):
    assert admin.put(f"/classifications/{name}", files={"file": ("tree.csv", CENSUS)}).status_code == 200


def system_sheet(codes, flow_code="", stage="", author="", organisation=""):
    """Return a sheet with a subsystem for each code. The first stands in line 3."""
    rows = [f"{id},Step {id},{code},{stage},{author},{organisation}\n" for id, code in enumerate(codes, 1)]
    return (
        f"Subsystem information\nid,name,classification,stage,author,organisation\n{''.join(rows)}\n"
        "Input-output data\nsubsystem,direction,kind,flow,amount,unit,reference,flow_id\n"
        f"1,output,product,fridge,1,kg,yes,{flow_code}\n"
    )
