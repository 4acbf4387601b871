from ui.explorer.page import explore

explore("one-variable")
