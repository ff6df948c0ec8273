"""ALTO: versions 1 to 4 are read, and 4.4 is written."""
