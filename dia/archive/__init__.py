"""A folder of results as one archive: converted whole, searched, served and corrected."""
