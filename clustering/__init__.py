"""Blocks to articles, on a page and across pages."""
