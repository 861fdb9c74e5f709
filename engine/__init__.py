"""The mathematics of labunc: a budget document in, a result out."""
