"""The Fit page's scene for a link: the explorer's or the race's, with data points to drag."""

from ..links.link import Link
from ..links.setups import compared_setups
from ..links.tables import fit_in, movable_columns, table_in, with_rows_moved
from . import explorer
from .compare import race
from .kinds.fit import DATA
from .scene import Handle, Scene
from .working.lines import Solution

MOST_MOVABLE_ROWS = 250


def scene_of(link: Link) -> Scene:
    link = with_rows_moved(link)
    scene = race.scene_of(link) if compared_setups(link) else explorer.scene_of(link)
    scene.layers, scene.offers_exercise = {}, False
    fit = fit_in(link)
    columns = movable_columns(fit)
    if columns and fit.rows <= MOST_MOVABLE_ROWS and not table_in(link).classes.keys() & columns:
        places = zip(*(fit.columns[name].tolist() for name in columns), strict=True)
        along = "x" * (len(columns) == 1)
        scene.handles += [Handle(f"row {i}", f"row{i}", at, along=along, on=DATA) for i, at in enumerate(places, 1)]
    if scene.data and fit.classes and (labels := table_in(link).classes.get(fit.model.left_text)):
        scene.data["classes"] = labels
    return scene


def solution_of(link: Link) -> Solution:
    return explorer.solution_of(link)
