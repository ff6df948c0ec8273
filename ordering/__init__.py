"""Blocks to reading order."""
