"""Trains the learned stages on corrected pages, and stores the result."""
