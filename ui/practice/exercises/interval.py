from ..exercise import Topic

TOPICS: dict[str, Topic] = {}
