"""All that calls Streamlit, apart from the pages: the shell, the fields, the player's Python side."""
