"""A made-up input-output table of two sectors.

A has the rows (0.2, 0.1) and (0.3, 0.4), and the direct intensities are d = (2, 1) t for a million yen.
So the embodied ones are d (I - A)^-1 = (10/3, 20/9).
"""

SECTOR_TABLE = (
    '"Embodied intensities, 2015, producer\'s prices"\n'
    "code,sector,CO2,\n"
    ",,Direct intensity (t-CO2/million yen),Embodied intensity (t-CO2/million yen)\n"
    f"11101,Rubber,2,{10 / 3}\n"
    f"262101,Services,1,{20 / 9}\n"
)
