"""Blocks to types and roles."""
