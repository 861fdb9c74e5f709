"""Files of other uncertainty calculators, as budget documents."""
