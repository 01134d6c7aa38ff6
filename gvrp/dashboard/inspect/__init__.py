"""The Inspect page: judge a plan, try other figures, edit it, repair it and export it."""
