"""Makes newspaper pages whose ground truth is known."""

from pagegen.pages import LAYOUTS, make_page, make_truth

__all__ = ["LAYOUTS", "make_page", "make_truth"]
