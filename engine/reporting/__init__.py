"""From the methods' figures to what is reported: the statement, conformity, the comparison and advice."""
