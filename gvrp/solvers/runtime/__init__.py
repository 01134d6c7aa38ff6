"""What every method needs around its search: the clock, control, progress and threads."""
