from ui.widgets.explorer import explore

explore("one-variable")
