from ui.lessons.page import lessons

lessons()
