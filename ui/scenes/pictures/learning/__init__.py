from ...board import Picture

PICTURES: dict[str, Picture] = {}
