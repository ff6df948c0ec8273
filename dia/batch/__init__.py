"""Runs a whole archive, on this machine or on a cluster, and goes on from where it stopped."""
