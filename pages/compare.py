from ui.compare.page import compare

compare()
