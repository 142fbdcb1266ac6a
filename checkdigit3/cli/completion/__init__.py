"""Shell completion: the outline of the commands, and the scripts that are made from it."""
