"""Pictures that a library makes better than the browser would: an animated GIF and a QR code."""

import base64
import io
import json
from typing import TYPE_CHECKING

from engine import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_FRAMES = 60
_MOST_PIXELS = 1000 * 1400
_MILLISECONDS = 800


def as_gif(request: bytes) -> bytes:
    """`request` is a JSON list of PNG frames in base 64, which the player has drawn."""
    from PIL import Image  # the static site has no Pillow

    try:
        encoded = json.loads(request)
        frames = [Image.open(io.BytesIO(base64.b64decode(frame)), formats=["PNG"]) for frame in encoded[:MOST_FRAMES]]
        if not frames:
            raise ValueError("there are none")
        size = max(frame.width for frame in frames), max(frame.height for frame in frames)
        if size[0] * size[1] > _MOST_PIXELS:
            raise ValueError("they are too large")
        first, *rest = (_padded(frame, size).quantize(128, Image.Quantize.FASTOCTREE) for frame in frames)
    except (ValueError, TypeError, KeyError, OSError, Image.DecompressionBombError) as error:
        raise InputError(f"The frames cannot be read: {error}.") from None
    file = io.BytesIO()
    pauses = [_MILLISECONDS] * len(rest) + [3 * _MILLISECONDS]
    first.save(file, "GIF", save_all=True, append_images=rest, duration=pauses if rest else pauses[0], loop=0)
    return file.getvalue()


def _padded(frame: "Image", size: tuple[int, int]) -> "Image":
    """A frame with a shorter caption is less high. The colour of its corner is that of the paper."""
    from PIL import Image

    frame = frame.convert("RGB")
    padded = Image.new("RGB", size, frame.getpixel((0, 0)))
    padded.paste(frame)
    return padded


def as_qr_code(text: str) -> bytes:
    import segno  # the static site downloads it when it is first needed

    file = io.BytesIO()
    try:
        segno.make_qr(text, error="l").save(file, kind="svg", border=3, light="#fff", omitsize=True)
    except segno.DataOverflowError:
        raise InputError("The link is too long for a QR code.") from None
    return file.getvalue()
