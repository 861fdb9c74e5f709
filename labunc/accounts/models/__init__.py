from labunc.accounts.models.lab import Lab
from labunc.accounts.models.token import Token
from labunc.accounts.models.user import Role, User

__all__ = ["Lab", "Role", "Token", "User"]
