"""Links from one page to another."""

from ..links.link import Link, query
from .parts import PageLink


def link_to(path: str, label: str, link: Link) -> PageLink:
    return PageLink(path, label, query(link))
