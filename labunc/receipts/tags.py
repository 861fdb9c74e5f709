"""Replaces Django's `csrf_token` tag in every template, so that no form can be written without a key of its own."""

import secrets

from django import template
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

from labunc.accounts.held import AUTHOR_FIELD

KEY_FIELD = "form_key"

register = template.Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    """Return Django's hidden CSRF field, a random key by which a second sending is known, and the form's author."""
    user = getattr(context.get("request"), "user", None)
    return format_html(
        '{}<input type="hidden" name="{}" value="{}"><input type="hidden" name="{}" value="{}">',
        CsrfTokenNode().render(context),
        KEY_FIELD,
        secrets.token_urlsafe(24),
        AUTHOR_FIELD,
        getattr(user, "pk", None) or "",
    )
