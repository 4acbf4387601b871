"""Pictures that a library makes better than the browser would: an animated GIF and a QR code."""

import base64
import io
import json

import segno
from PIL import Image

from engine import InputError

MOST_FRAMES = 60
_MOST_PIXELS = 1400 * 900
_MILLISECONDS = 800


def as_gif(request: bytes) -> bytes:
    """`request` is a JSON list of PNG frames in base 64, which the player has drawn."""
    try:
        encoded = json.loads(request)
        frames = [Image.open(io.BytesIO(base64.b64decode(frame)), formats=["PNG"]) for frame in encoded[:MOST_FRAMES]]
        if not frames or any(frame.width * frame.height > _MOST_PIXELS for frame in frames):
            raise ValueError("there are none, or one is too large")
        first, *rest = (frame.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE) for frame in frames)
    except (ValueError, TypeError, KeyError, OSError, Image.DecompressionBombError) as error:
        raise InputError(f"The frames cannot be read: {error}.") from None
    file = io.BytesIO()
    pauses = [_MILLISECONDS] * len(rest) + [3 * _MILLISECONDS]
    first.save(file, "GIF", save_all=True, append_images=rest, duration=pauses if rest else pauses[0], loop=0)
    return file.getvalue()


def as_qr_code(text: str) -> bytes:
    file = io.BytesIO()
    try:
        segno.make_qr(text, error="l").save(file, kind="svg", border=3, light="#fff", omitsize=True)
    except segno.DataOverflowError:
        raise InputError("The link is too long for a QR code.") from None
    return file.getvalue()
