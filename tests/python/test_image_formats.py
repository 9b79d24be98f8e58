"""oledctl reads what an independent encoder, Pillow, writes."""

import base64
import io
import json
import random
import re
import subprocess

import pytest
from PIL import Image, ImageDraw, ImageOps, ImageSequence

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


def messages(file, *options):
    return subprocess.run([OLEDCTL, "image", "-", "--print", *options], input=file, capture_output=True).stderr.decode()


def drawing(size=SIZE):
    picture = Image.new("1", size)
    ImageDraw.Draw(picture).ellipse((2, 1, 21, 18), fill=1)
    ImageDraw.Draw(picture).polygon([(23, 3), (35, 9), (26, 19)], fill=1)
    return picture


def numbers(picture, order, style="0x{:02x}"):
    packing = "1;R" if order in ("lsb", "vertical") else "1"
    if order.startswith("vertical"):
        pages = [picture.crop((0, top, picture.width, top + 8)) for top in range(0, picture.height, 8)]
        data = b"".join(page.transpose(Image.TRANSPOSE).tobytes("raw", packing) for page in pages)
    else:
        data = picture.tobytes("raw", packing)
    return ", ".join(map(style.format, data))


@pytest.mark.parametrize("source, order, style", [
    ("#define logo_width 37\n#define logo_height 21\nconst uint8_t PROGMEM logo_data[] = {%s};", "msb", "0x{:02x}"),
    ("#define logo_width 37\n#define logo_height 21\nconst uint8_t logo[] U8X8_PROGMEM = {%s};", "lsb", "0x{:02x}"),
    ("#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\nconst int PIC_HEIGHT = 21;\nconst int PIC_WIDTH = 37;\n"
     "const byte logo[] = {%s};\nvoid loop() { draw(); }", "msb", "B{:08b}"),
    ("// 'a', 37x21px\nconst unsigned char a [] PROGMEM = {%s};\nconst unsigned char* all[1] = {a};", "lsb", "{}"),
    ("const unsigned char a [] PROGMEM = {\n// 'a, 37x21px\n%s};", "vertical-msb", "0x{:02x}"),
    ("// 'a', 37x21px\n%s", "vertical", "0x{:02x}"),
    ("// File generated by LCD Assistant\nconst unsigned char a [] = {37, 21, %s};", "vertical", "0x{:02X}"),
])
def test_a_c_array_loads_the_right_way_round(source, order, style):
    file = (source % numbers(drawing(), order, style)).encode()

    assert convert(file)[0] == [rows(drawing())]
    assert messages(file) == ""


def test_an_adafruit_array_is_not_mirrored_where_its_picture_gives_no_clue():
    letter = Image.frombytes("1", (8, 8), bytes.fromhex("ff8080f880808080"))
    source = "#define f_width 8\n#define f_height 8\nconst uint8_t PROGMEM f_data[] = {%s};"

    assert convert((source % numbers(letter, "msb")).encode(), letter.size)[0] == [rows(letter)]


@pytest.mark.parametrize("order", ["msb", "lsb", "vertical", "vertical-msb"])
def test_what_a_c_array_leaves_open_is_said_and_can_be_given(order):
    picture = noise(5, (128, 64))
    file = ("char a[] = {%s};" % numbers(picture, order)).encode()
    options = ["--bit-order", order, "--array-size", "128x64"]

    assert re.search("read as 128x64.*--array-size.*\n.*--bit-order", messages(file))
    assert convert(file, picture.size, *options)[0] == [rows(picture)]
    assert messages(file, *options) == ""


@pytest.mark.parametrize("kind, white", [("uint16_t", "0xffff"), ("unsigned long", "0x00ffffff")])
def test_a_c_array_of_colours_loads(kind, white):
    values = ", ".join(white if lit else "0x00" for lit in drawing().getdata())

    assert convert(f"// 'a', 37x21px\nconst {kind} a [] PROGMEM = {{{values}}};".encode())[0] == [rows(drawing())]


@pytest.mark.parametrize("ink", ["navy", "red"])
@pytest.mark.parametrize("ground", ["white", "#0000"])
def test_the_hint_for_a_dark_logo_makes_it_solid(ink, ground):
    logo = encode(Image.composite(Image.new("RGBA", SIZE, ink), Image.new("RGBA", SIZE, ground), drawing()), "PNG")

    options = re.search(r"--invert --threshold \d+", messages(logo))[0].split()

    assert convert(logo, SIZE, *options)[0] == [rows(drawing())]
    assert messages(logo, *options) == ""


def test_an_animated_png_says_that_it_stands_still():
    png = encode(drawing().convert("L"), "PNG", save_all=True, append_images=[noise(6).convert("L")])

    assert convert(png)[0] == [rows(drawing())]
    assert "only the first frame" in messages(png)
    assert messages(encode(drawing(), "PNG")) == ""
