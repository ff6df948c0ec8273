"""Full-text search of an archive. tests/fixtures/search-cases.json has the rules, which the viewer shares."""
