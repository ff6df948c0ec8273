"""METS packages, with their articles."""
