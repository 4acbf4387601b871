"""One short script a page. Each reads its controls, calls the engine and shows a scene."""
