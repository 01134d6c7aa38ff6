"""The Compare page: two plans side by side, what differs, and how each run got there."""
