"""Articles as chains of blocks, by a learned model of which block follows which."""
