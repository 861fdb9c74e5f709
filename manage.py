#!/usr/bin/env python3
"""Django's own commands, for development."""

import os
import sys

from django.core.management import execute_from_command_line

from labunc.settings.environment import make_data_dir

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labunc.settings.base")
    make_data_dir()
    execute_from_command_line(sys.argv)
