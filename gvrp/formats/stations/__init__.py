"""Stations from a second file: read the list, then keep those that can be of use."""
