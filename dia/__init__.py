"""Turns scanned newspaper pages into articles."""
