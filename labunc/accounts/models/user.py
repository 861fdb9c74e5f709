from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import RegexValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone


class Role(models.TextChoices):
    """Each role may do all that the ones before it may."""

    VIEWER = "viewer", "Viewer"
    TECHNICIAN = "technician", "Technician"
    REVIEWER = "reviewer", "Reviewer"
    ADMIN = "admin", "Administrator"

    def covers(self, other: str) -> bool:
        return Role.values.index(self) >= Role.values.index(other)


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=User.normalize_username(username or ""))


class User(AbstractBaseUser):
    """A person, or the account of a program that uses the API. Never deleted, since records name it."""

    username = models.CharField(
        max_length=150,
        unique=True,
        validators=[RegexValidator(r"^[\w.@+-]+( [\w.@+-]+)*\Z", "Use letters, digits, spaces and . @ + - _ only.")],
        error_messages={"unique": "Another account has this username."},
    )
    name = models.CharField(
        "full name", max_length=150, blank=True, help_text="As printed on reports and certificates."
    )
    role = models.CharField(max_length=10, choices=Role.choices, default=Role.VIEWER)
    is_active = models.BooleanField("active", default=True)
    is_api = models.BooleanField("API account", default=False)
    created_at = models.DateTimeField(default=timezone.now)
    password_links = models.PositiveIntegerField(default=0, help_text="How many were made. Only the last one works.")

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"

    # Set, and never stored, while the account acts through an API token.
    token_role: Role | None = None

    class Meta:
        verbose_name = "account"
        ordering = ["username"]
        constraints = [models.CheckConstraint(condition=models.Q(role__in=Role.values), name="accounts_user_role")]

    def __str__(self) -> str:
        return self.name or self.username

    def get_absolute_url(self) -> str:
        return reverse("accounts:person", args=[self.pk])

    def audited_with(self) -> list[models.QuerySet[Any]]:
        return [self.tokens.all()]

    def get_full_name(self) -> str:
        return self.name

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).strip().lower()

    def has_role(self, role: str) -> bool:
        return self.is_active and Role(self.role).covers(role) and (self.token_role or Role.ADMIN).covers(role)

    @property
    def can_edit(self) -> bool:
        return self.has_role(Role.TECHNICIAN)

    @property
    def can_review(self) -> bool:
        return self.has_role(Role.REVIEWER)

    @property
    def can_administer(self) -> bool:
        return self.has_role(Role.ADMIN)
