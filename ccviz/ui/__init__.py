"""The explorer in Streamlit: the only package that imports it."""
