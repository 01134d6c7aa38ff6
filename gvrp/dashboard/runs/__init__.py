"""Runs in the background and runs on disk. Nothing here calls Streamlit."""
