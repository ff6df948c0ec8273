"""What every command takes, and the exit codes of those that do not fail."""

from typing import Any

Flags = dict[str, Any]

DONE, SOME_FAILED = 0, 5
