"""A lesson's text, as it is given to the browser."""

import pytest

from ui.views.messages import prose


def test_punctuation_stays_on_the_line_of_its_formula():
    assert prose("At $x$, $y$ is $$0$$.") == r"At $x\text{,}$ $y$ is $$0\text{.}$$"


@pytest.mark.parametrize("text", ["Type `$x$.`", r"It costs \$5 or 6\$.", "$a$ and, then, $b$ too."])
def test_other_text_is_left_as_it_is(text):
    assert prose(text) == text
