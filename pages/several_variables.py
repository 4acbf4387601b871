from ui.explorer import explore

explore("")
