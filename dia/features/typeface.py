"""How each block's pixels differ from those of the page's body text. Only scans have these measures."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dia.features.body import LINES_OF_A_PARAGRAPH
from dia.model.page import Appearance, Block
from dia.trees import Features

_MEASURES = Appearance._fields


def typeface(blocks: Sequence[Block]) -> Features:
    table = np.array(
        [[getattr(block.appearance, name, None) for name in _MEASURES] for block in blocks], float
    )
    lines = np.array([len(block.lines) for block in blocks])
    paragraphs = np.repeat(table, np.where(lines >= LINES_OF_A_PARAGRAPH, lines, 0), axis=0)
    paragraphs = paragraphs[~np.isnan(paragraphs).any(axis=1)]
    usual = np.median(paragraphs, axis=0) if len(paragraphs) else np.nan
    return dict(zip(_MEASURES, (table - usual).T, strict=True))
