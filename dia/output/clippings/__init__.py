"""An article cut from its pages, and pasted up to be read."""

from dia.output.clippings.cutting import clipping, clipping_name, clippings

__all__ = ["clipping", "clipping_name", "clippings"]
