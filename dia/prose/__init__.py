"""Turns an article's blocks of printed lines into text that reads as prose."""

from dia.prose.passages import compose

__all__ = ["compose"]
