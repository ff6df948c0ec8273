"""NewsReader: weighted rules tie text to titles, and the graph of ties is reduced to articles."""
