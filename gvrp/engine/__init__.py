"""The compiled engine beneath every method. It knows no method and no thread."""
