from labunc.core.navigation import Link

LINKS = [
    Link("Calibrations", "calibrations:list", 10),
    Link("Customers", "calibrations:customers", 30),
    Link("Procedures", "calibrations:procedures", 35),
]
