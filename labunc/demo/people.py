"""The laboratory and its accounts, one for each role."""

import secrets
from dataclasses import dataclass
from io import BytesIO
from math import exp

from PIL import Image, ImageDraw

from labunc.accounts.models import Role, User
from labunc.accounts.services import lab, people, setup
from labunc.backup.contents import holds_data
from labunc.core.errors import Conflict
from labunc.core.transactions import writing


@dataclass(frozen=True)
class SignIn:
    user: User
    password: str


@writing()
def found_lab() -> dict[Role, SignIn]:
    if holds_data():
        raise Conflict(
            "This installation holds data. The demo needs an empty one: set LABUNC_DATA_DIR to a new folder."
        )
    passwords = {role: "-".join(secrets.token_hex(2) for _ in range(4)) for role in Role}
    names = {role: f"Demo {role.label}" for role in Role}
    admin = setup.create_administrator(
        username=Role.ADMIN.value,
        name=names[Role.ADMIN],
        password=passwords[Role.ADMIN],
        lab_name="Fictitious Calibration Laboratory",
    )
    lab.update(
        admin,
        address="1 Imaginary Road\nNowhere 00000",
        # ISO 3166 assigns this code to no country.
        country_code="ZZ",
        email="laboratory@example.org",
        accreditation_body="the Imaginary Accreditation Body",
        accreditation_number="DEMO-0000",
        certificate_pattern="DEMO-{year}-{number:4}",
        logo=_logo(),
    )
    users = {
        role: people.add(admin, username=role.value, name=names[role], role=role.value, password=passwords[role])
        for role in Role
        if role != Role.ADMIN
    }
    return {role: SignIn(user, passwords[role]) for role, user in (users | {Role.ADMIN: admin}).items()}


def _logo() -> bytes:
    """A histogram on a disc, drawn large and scaled down to smooth its edges."""
    picture = Image.new("RGB", (900, 900), "white")
    draw = ImageDraw.Draw(picture)
    draw.ellipse((0, 0, 899, 899), fill="#0b6580")
    for step in range(-3, 4):
        middle, height = 450 + 84 * step, 440 * exp(-(step**2) / 4)
        draw.rectangle((middle - 30, 630 - height, middle + 30, 630), fill="white")
    png = BytesIO()
    picture.reduce(3).quantize(16).save(png, "PNG")
    return png.getvalue()
