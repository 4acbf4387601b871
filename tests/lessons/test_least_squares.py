import numpy as np
from scipy.optimize import least_squares

from ui.links.runs import run_of
from ui.links.tables import table_in


def columns(screen):
    return table_in(screen.setup).values()


def test_its_claims(lesson):
    with lesson("least-squares") as (line, step, centre, outlier, huber, sine, _):
        x, y = columns(line)
        (b, a), (least,), *_ = np.polyfit(x, y, 1, full=True)
        line.claims("No line has f below 0.5", least > 0.5 and len(x) == 7)

        step.points("At the minimum, $(-1.01, 1.29)$", a, b)
        step.claims("one step is enough", np.allclose(step.now.x, (a, b)))

        centre.says("it takes $64$ steps", run_of(centre.setup).snapshots[-1].k)
        centre.says("The mean of $x$ is $4$", x.mean())
        centre.answer("The same line, in far fewer steps", np.allclose(centre.run.snapshots[1].x, (a + 4 * b, b)))
        centre.claims("the contours become circles", x.var() == 1)

        x, y = columns(outlier)
        outlier.says("near a line of slope $0.5$", np.polyfit(x[:-1], y[:-1], 1)[0])
        outlier.says("the slope b from 1.08", np.polyfit(x, y, 1)[0])
        robust = least_squares(lambda p: p[0] + p[1] * x - y, (1, 1), loss="huber", f_scale=0.3).x
        huber.says("the slope is $0.54$", robust[1])
        huber.claims("the line stays", np.allclose(huber.run_with(row8="8, 9").x, robust, atol=1e-4))

        sine.says("$f = 20.1$", sine.run.f)
        sine.says("a period near 3, so w is near 2", 2 * np.pi / (w := sine.run_with(start="1, 2.1").x[1]), w)
