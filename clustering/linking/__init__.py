"""Joins the parts of a story that stand on different pages."""
