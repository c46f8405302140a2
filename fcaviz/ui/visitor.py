"""Whether the visitor is the person at the machine. Only they may use its files and its network."""

from collections.abc import Mapping
from urllib.parse import urlsplit

import streamlit as st

from fcaviz._base.host import STARTED_LOCALLY, is_loopback

_PROXY_MARKS = ("forwarded", "x-forwarded-", "x-real-ip", "via")


def is_local() -> bool:
    return STARTED_LOCALLY.is_set() and came_directly(st.context.headers)


def came_directly(headers: Mapping[str, str]) -> bool:
    """A proxy or a tunnel reaches a loopback address too, but under a name of its own."""
    sent = {name.lower(): value for name, value in headers.items()}
    if any(name.startswith(_PROXY_MARKS) for name in sent):
        return False
    try:
        addresses = urlsplit(f"//{sent.get('host', '')}"), urlsplit(sent.get("origin", ""))
    except ValueError:
        return False
    return all(is_loopback(address.hostname) for address in addresses)
