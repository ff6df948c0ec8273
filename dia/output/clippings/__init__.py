"""An article cut from its pages, and pasted up to be read."""

from dia.output.clippings.cutting import clipping, clippings
from dia.output.clippings.file_names import clipping_name

__all__ = ["clipping", "clipping_name", "clippings"]
