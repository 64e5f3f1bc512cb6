"""Empirical estimates of a ship's resistance: one method a file, under the interface in `method`."""
