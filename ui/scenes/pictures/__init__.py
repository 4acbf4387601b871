"""Each method's picture, by the method's name. Any module in this folder may add some, in its own PICTURES."""

from engine.core.modules import modules_in

from ..board import Picture

PICTURES: dict[str, Picture] = {
    name: picture for module in modules_in(__name__) for name, picture in getattr(module, "PICTURES", {}).items()
}
