"""Accuracy and speed on real pages."""
