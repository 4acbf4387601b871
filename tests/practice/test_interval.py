"""The answers are worked out without the engine, so its own runs are an independent check."""

import numpy as np
import pytest

from ui.links.runs import run_of
from ui.study.practice.exercise import SeededRandom
from ui.study.practice.exercises import TOPICS
from ui.study.practice.marking import mark


def answers_and_run(topic, seed):
    exercise = TOPICS[topic].make(SeededRandom(seed))
    link = {name: text for name, text in exercise.after.items() if name != "step"}
    return [np.array(question.answer, dtype=float) for question in exercise.questions], run_of(link).snapshots


@pytest.mark.parametrize("seed", range(8))
def test_golden_section(seed):
    (probes, bracket, following), (_, first, second, *_) = answers_and_run("golden-section", seed)
    assert probes == pytest.approx([first.detail.left.x, first.detail.right.x])
    assert bracket == pytest.approx(first.bracket)
    (new,) = {second.detail.left, second.detail.right} - {second.detail.reused}
    assert following == pytest.approx(new.x)


@pytest.mark.parametrize("seed", range(8))
def test_fibonacci(seed):
    (probes, bracket, length), (_, first, *_, last) = answers_and_run("fibonacci", seed)
    assert probes == pytest.approx([first.detail.left.x, first.detail.right.x])
    assert bracket == pytest.approx(first.bracket)
    assert length == pytest.approx(last.size, rel=0.006)


@pytest.mark.parametrize("seed", range(8))
def test_quadratic_fit(seed):
    (values, vertex, pattern), (_, first, second, *_) = answers_and_run("quadratic-fit", seed)
    assert values == pytest.approx([point.f for point in first.detail.pattern])
    assert vertex == pytest.approx(first.detail.vertex)
    assert pattern == pytest.approx([point.x for point in second.detail.pattern])


@pytest.mark.parametrize("topic", ["golden-section", "fibonacci", "quadratic-fit"])
def test_dropping_the_wrong_end_is_named(topic):
    for seed in range(20):
        question = TOPICS[topic].make(SeededRandom(seed)).questions[2 if topic == "quadratic-fit" else 1]
        typed = ", ".join(f"{float(value):.3f}" for value in question.slips[0].answer)
        assert "wrong end" in mark(question, typed).remark
