"""What the bench shows: a grid for each test and stage, and the figures that follow from what is typed in it."""
