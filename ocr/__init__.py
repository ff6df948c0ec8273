"""Blocks to words."""
