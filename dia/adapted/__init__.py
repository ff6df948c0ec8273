"""What adapting adds to a model: corrections of its trees, the look of the paper, and remembered blocks."""
