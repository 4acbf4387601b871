"""The scene of a lesson's screen: another page's scene, with what the student can do in it."""
