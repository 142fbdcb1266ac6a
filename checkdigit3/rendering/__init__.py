"""Results to text. Nothing here reads or writes a stream."""
