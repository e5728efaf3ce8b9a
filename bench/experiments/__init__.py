"""The experiments of bench/paper.py. Each takes a Bench, and returns a table."""
