"""The Data page: open, understand, correct, extend and save an instance."""
