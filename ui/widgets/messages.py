from ..views.messages import plain, prose

__all__ = ["plain", "prose"]
