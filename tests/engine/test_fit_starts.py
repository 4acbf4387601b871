import numpy as np
import pytest

import engine
from engine.analysis.fit_starts.projection import Projection

X = np.arange(5.0)


def test_the_linear_parameters_are_those_of_least_squares():
    data = {"x": X, "y": np.sqrt(X), "dy": 1 + X}
    model = Projection(engine.FitObjective("y ~ a + b*exp(c*x) + x", data, sigma="dy"))
    design = np.column_stack([np.ones(5), np.exp(0.3 * X)]) / data["dy"][:, None]
    linear, loss, *_ = np.linalg.lstsq(design, (data["y"] - X) / data["dy"])
    solved = model.solved(np.array([[9, 9, 0.3]]))
    assert (*solved.points[0], *solved.losses) == pytest.approx([*linear, 0.3, *loss])


def test_slopes_whose_squares_underflow_leave_a_point_where_it_is():
    model = Projection(engine.FitObjective("y ~ exp(a + b)*x", {"x": X, "y": X}))
    assert model.refined(np.array([[-200.0, -200.0]]), 1).tolist() == [[-200, -200]]
