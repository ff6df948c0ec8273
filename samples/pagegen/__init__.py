"""Makes newspaper pages whose ground truth is known."""
