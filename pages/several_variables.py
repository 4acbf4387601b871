from ui.explorer.page import explore

explore("")
