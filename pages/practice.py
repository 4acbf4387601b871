from ui.practice.page import practice

practice()
