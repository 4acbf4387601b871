"""A run becomes a scene: plain data that the player draws. Nothing here knows Streamlit."""
