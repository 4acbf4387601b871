from .topic import Topic

TOPICS: tuple[Topic, ...] = ()
