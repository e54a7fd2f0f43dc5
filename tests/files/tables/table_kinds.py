"""The quantities that each kind of table must give, and those that it may."""

POINTS = ["pressure"], ["temperature", "z"]
HISTORY = ["pressure", "cumulative"], ["z", "days", "water", "condensate"]
SURVEY = ["measured_depth", "vertical_depth"], ["temperature", "diameter"]
DAILY = ["wellhead_pressure", "rate"], ["wellhead_temperature", "days"]
ROWS = ["pressure", "temperature", "gravity"], ["co2", "n2"]


def values(table):
    return [each.tolist() for each in table.values.values()]
