"""Planners' tables: bytes → sheets → tables with known columns → entries → places → instance."""
