from ui.reference import reference

reference()
