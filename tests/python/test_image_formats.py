"""oledctl reads what an independent encoder, Pillow, writes."""

import base64
import io
import json
import random
import subprocess

import pytest
from PIL import Image, ImageOps, ImageSequence

from rig import OLEDCTL, glass, rows

SIZE = (37, 21)


def noise(seed, size=SIZE):
    return Image.frombytes("1", size, random.Random(seed).randbytes((size[0] + 7) // 8 * size[1]))


def encode(image, format, **options):
    file = io.BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


def convert(file, size=SIZE, *options):
    """Each frame's rows, and the bitmap item."""
    command = [OLEDCTL, "image", "-", "--print", "--width", str(size[0]), "--height", str(size[1]), *options]
    [item] = json.loads(subprocess.check_output(command, input=file))["items"]
    return [rows(Image.frombytes("1", size, base64.b64decode(f["data"]))) for f in item.get("frames", [item])], item


@pytest.mark.parametrize("format, mode, options", [
    ("PNG", "1", {}), ("PNG", "P", {"bits": 2}), ("PNG", "P", {"bits": 4}), ("PNG", "RGB", {}), ("PNG", "I", {}),
    ("BMP", "1", {}), ("BMP", "P", {}), ("BMP", "RGB", {}), ("GIF", "L", {"interlace": True}),
    ("PPM", "1", {}), ("PPM", "I", {}), ("XBM", "1", {}),
])
def test_black_and_white_of_the_right_size_is_untouched(format, mode, options):
    picture = noise(1)
    if mode == "I":
        stored = picture.convert("I").point(lambda value: value * 257)
    else:
        stored = picture.convert("RGB").quantize(2) if mode == "P" else picture.convert(mode)

    assert convert(encode(stored, format, **options))[0] == [rows(picture)]


@pytest.mark.parametrize("mode", ["LA", "RGBA", "P"])
def test_a_black_logo_lights_up_when_inverted_and_its_transparent_ground_does_not(mode):
    shape = noise(2)
    if mode == "P":
        logo = Image.frombytes("P", SIZE, bytes(1 if lit else 0 for lit in shape.getdata()))
        logo.putpalette([9, 9, 9, 0, 0, 0])
        logo.info["transparency"] = 0
    else:
        logo = Image.new(mode, SIZE)
        logo.putalpha(shape)

    assert convert(encode(logo, "PNG"), SIZE, "--invert")[0] == [rows(shape)]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photo_is_turned_upright(orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    stored = noise(3, (6, 4)).resize((96, 64)).convert("CMYK" if orientation == 1 else "RGB")
    photo = encode(stored, "JPEG", exif=exif, progressive=orientation % 2 == 0)
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(photo))).convert("L").reduce(16).point(lambda v: v > 128)

    assert convert(photo, upright.size, "--dither", "threshold")[0] == [rows(upright)]


@pytest.mark.parametrize("disposal", [1, 2, 3])
def test_an_animation_has_the_frames_and_times_that_pillow_reads(disposal):
    # Large enough to fill the compressor's table of codes.
    size = (320, 200)
    frames = [noise(seed, size).convert("RGB").quantize(2) for seed in range(3)]
    options = {"duration": [50, 200, 0], "disposal": disposal, "transparency": 1}
    gif = encode(frames[0], "GIF", save_all=True, append_images=frames[1:], **options)
    expected = []
    for frame in ImageSequence.Iterator(Image.open(io.BytesIO(gif))):
        on_black = Image.alpha_composite(Image.new("RGBA", size, "black"), frame.convert("RGBA"))
        expected.append(rows(on_black.convert("L")))

    actual, item = convert(gif, size)

    assert actual == expected
    assert [frame["duration"] for frame in item["frames"]] == [0.05, 0.2, 0.1]


def test_pillow_reads_a_screenshot(oled):
    oled.draw("noise", noise(4, (128, 64)).tobytes(), wait=True)

    png = Image.open(io.BytesIO(subprocess.check_output([OLEDCTL, "screenshot", "-", "--scale", "3"])))

    assert png.convert("RGB").tobytes() == glass(oled).resize((384, 192)).convert("RGB").tobytes()
