"""What a report says: a result, turned into the pieces of ``labunc.reports.blocks``. Nothing here computes a figure."""
