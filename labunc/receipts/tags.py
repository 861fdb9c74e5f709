"""Replaces Django's `csrf_token` tag in every template, so that no form can be written without a key of its own."""

import secrets

from django import template
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html

KEY_FIELD = "form_key"

register = template.Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: template.Context) -> str:
    """Return Django's hidden CSRF field, and a hidden random key by which a second sending of the form is known."""
    key = secrets.token_urlsafe(24)
    return format_html('{}<input type="hidden" name="{}" value="{}">', CsrfTokenNode().render(context), KEY_FIELD, key)
