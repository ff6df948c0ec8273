"""Coverage-guided fuzzing of dia's own parsers: any input must give a result or a DiaError."""
