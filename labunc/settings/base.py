"""The Django settings module. docs/administration.md lists the variables that it reads."""

import django_stubs_ext

from labunc.settings import environment
from labunc.settings.api import *  # noqa: F403
from labunc.settings.database import *  # noqa: F403
from labunc.settings.security import *  # noqa: F403

# Lets annotations such as ModelForm[Lab] be evaluated.
django_stubs_ext.monkeypatch()

DEBUG = environment.flag("LABUNC_DEBUG")
DATA_DIR = environment.data_dir()
BROKER_URL = environment.text("LABUNC_BROKER_URL")
JOB_LEASE_SECONDS = environment.integer("LABUNC_JOB_LEASE_SECONDS", 15)
API_RATE_LIMIT = environment.integer("LABUNC_API_RATE_LIMIT", 6000)

LABUNC_APPS = [
    "labunc.core",
    "labunc.audit",
    "labunc.accounts",
    "labunc.receipts",
    "labunc.trail",
    "labunc.work",
    "labunc.reports",
    "labunc.exchange",
    "labunc.equipment",
    "labunc.evaluations",
    "labunc.budgets",
    "labunc.transfer",
    "labunc.editor",
    "labunc.calibrations",
    "labunc.certificates",
    "labunc.webhooks",
    "labunc.api",
    "labunc.dashboard",
    "labunc.manual",
]
INSTALLED_APPS = [
    *LABUNC_APPS,
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "csp",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "labunc.core.middleware.UploadLimit",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "labunc.accounts.middleware.SignInRequired",
    "labunc.accounts.middleware.LabTimeZone",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "labunc.receipts.middleware.SendOnce",
    "labunc.core.middleware.Refusals",
]

ROOT_URLCONF = "labunc.urls"

TEMPLATES = [
    {
        "BACKEND": "labunc.core.templating.Templates",
        "NAME": "django",
        "DIRS": [environment.ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["labunc.receipts.tags"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "labunc.accounts.context.page",
            ],
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [environment.ASSETS_DIR / "static"]
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "django.contrib.staticfiles.finders.AppDirectoriesFinder",
    "labunc.reports.finders.FontFinder",
]
# WhiteNoise serves the files where they lie, so an installation has no collectstatic step.
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "en"
USE_I18N = False
TIME_ZONE = "UTC"
FORMAT_MODULE_PATH = "labunc.core.formats"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stdout": {"class": "logging.StreamHandler", "stream": "ext://sys.stdout", "formatter": "line"}},
    "root": {"handlers": ["stdout"], "level": "WARNING"},
    "loggers": {
        "axes": {"level": "ERROR"},
        "django": {"handlers": [], "level": "WARNING"},
        "labunc": {
            "level": environment.choice("LABUNC_LOG_LEVEL", "info", ("debug", "info", "warning", "error")).upper()
        },
    },
}
