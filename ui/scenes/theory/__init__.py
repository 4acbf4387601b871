"""Charts that hold a theorem against a run. Each is computed only when it is opened."""

from engine import Run
from engine.theory.limit import Limit

from ..chart import Chart
from . import any_method, quasi_newton, steepest_descent, stopping

TOPICS = {topic.key: topic for part in (steepest_descent, quasi_newton, any_method, stopping) for topic in part.TOPICS}


def theory_charts(run: Run, limit: Limit | None, opened: str) -> list[Chart]:
    topics = [topic for topic in TOPICS.values() if topic.applies(run)]
    return [topic.chart(run, limit) if topic.key == opened else Chart(topic.key, topic.title) for topic in topics]
