"""A file that is safe to read by the lengths in its own headers."""

import io
import os
from pathlib import Path


class BoundedFile(io.BufferedReader):
    """Python sets aside all that is asked for, and a damaged header may ask for gigabytes."""

    def __init__(self, path: Path) -> None:
        super().__init__(io.FileIO(path))
        self._length = os.fstat(self.fileno()).st_size

    def read(self, size: int | None = -1, /) -> bytes:
        return super().read(size and min(size, self._length))
