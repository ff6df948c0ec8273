"""Image to blocks, lines and rules."""
