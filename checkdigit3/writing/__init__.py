"""Where results go: streams, files that are replaced whole, records written back, and progress."""
