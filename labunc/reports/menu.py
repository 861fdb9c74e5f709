from labunc.core.navigation import Link

LINKS = [Link("Validation", "reports:validations", order=70, group="admin")]
