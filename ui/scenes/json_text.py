"""JSON as bytes. orjson writes a scene several times faster than the standard library, but has no wheel for 3.15."""

import json
import re
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from enum import Enum
from importlib.util import find_spec
from typing import Any

import numpy as np

_TEXT_OR_NOT_FINITE = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*")|NaN|-?Infinity')


def with_orjson(data: object, default: Callable[[Any], Any]) -> bytes:
    import orjson

    return orjson.dumps(data, default=default, option=orjson.OPT_SERIALIZE_NUMPY)


def with_standard_library(data: object, default: Callable[[Any], Any]) -> bytes:
    def plain(value: Any) -> Any:
        if is_dataclass(value):
            return {field.name: getattr(value, field.name) for field in fields(value)}
        if isinstance(value, Enum):
            return value.value
        return value.item() if isinstance(value, np.generic) else default(value)

    text = json.dumps(data, default=plain, ensure_ascii=False, separators=(",", ":"))
    return _TEXT_OR_NOT_FINITE.sub(lambda found: found[1] or "null", text).encode()


dumps = with_orjson if find_spec("orjson") else with_standard_library
