from ui.explorer import explore

explore("one-variable")
