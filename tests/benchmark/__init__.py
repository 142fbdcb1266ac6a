"""Speed, memory and the quality of diagnosis. Run it with `python -m tests.benchmark`."""
