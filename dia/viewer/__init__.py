"""The page in which a result is read and corrected: one self-contained file, or a page of a server."""

from dia.viewer.content import lines_reply
from dia.viewer.html_file import PALETTE, ServedViewer, render_html
from dia.viewer.scans import scan_image
from dia.viewer.site import Editing, Links, Site, read_saved

__all__ = [
    "PALETTE",
    "Editing",
    "Links",
    "ServedViewer",
    "Site",
    "lines_reply",
    "read_saved",
    "render_html",
    "scan_image",
]
