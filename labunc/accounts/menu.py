from labunc.core.navigation import Link

LINKS = [
    Link("The lab", "accounts:lab", 1, "admin"),
    Link("People", "accounts:people", 2, "admin"),
    Link("API tokens", "accounts:tokens", 3, "admin"),
    Link("Change password", "accounts:password", 90, "account"),
]
