from ui.line_search import line_search_page

line_search_page()
