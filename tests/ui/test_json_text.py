import json
from fractions import Fraction

import numpy as np
import pytest

from ui.scenes import json_text, scene
from ui.scenes.builders import working_of
from ui.scenes.exhibits import exhibit_of


def test_without_orjson_what_is_not_finite_is_null_and_text_is_kept(monkeypatch):
    monkeypatch.setattr(scene, "dumps", json_text.with_standard_library)
    data = ['a "NaN" \\', np.array([np.nan, 1]), -np.inf, "−Infinity", np.int64(2), np.True_, Fraction(1, 4)]
    assert scene.to_json(data).decode() == r'["a \"NaN\" \\",[null,1.0],null,"−Infinity",2,true,0.25]'


@pytest.mark.parametrize("method", ["bfgs", "nelder-mead", "trust-region"])
def test_both_writers_give_the_same_scene(method, monkeypatch):
    pytest.importorskip("orjson")
    link = {"f": "x - ln(x) + y^2", "start": "9, 1", "method": method, "max_iterations": "4"}
    built, written = exhibit_of(link), []
    for writer in (json_text.with_orjson, json_text.with_standard_library):
        monkeypatch.setattr(scene, "dumps", writer)
        written.append([json.loads(built.encode()), json.loads(working_of(link))])
    assert written[0] == written[1]
