"""What each page shows, and what a change does. A host, which is Streamlit or the static site, only draws it."""
