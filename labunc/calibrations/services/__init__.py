"""Every change to customers, the scope, procedures and calibrations. Pages and the API call the same functions."""
