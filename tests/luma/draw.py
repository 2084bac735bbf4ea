#!/usr/bin/python3
"""Draws with luma.oled, a driver that shares nothing with lcdterm.

    draw.py print DEVICE ROWS   prints each transfer in hex after "T", and each picture after "P"
    draw.py CHANGE              on /dev/i2c-1: a screen of text, then none, one, scroll, page or all
"""
import random
import sys
import textwrap
from pathlib import Path

from luma.core.interface.serial import i2c
from luma.oled import device
from PIL import Image, ImageDraw


class PrintedBus:
    def write_i2c_block_data(self, _address: int, control: int, data: list[int]) -> None:
        print("T", bytes([control, *data]).hex())


def print_pictures(name: str, rows: int) -> None:
    oled = getattr(device, name)(i2c(bus=PrintedBus()), width=128, height=rows)
    oled.persist = True
    for seed in range(3):
        picture = Image.frombytes("1", oled.size, random.Random(seed).randbytes(16 * rows))
        oled.display(picture)
        print("P", "".join("1" if dot else "0" for dot in picture.getdata()))


def send_change(change: str) -> None:
    oled = device.ssd1306(i2c(port=1))
    oled.persist = True
    lines = [f"line {number} of the log" for number in range(7)]
    prose = textwrap.wrap((Path(__file__).parents[2] / "LICENSE").read_text(), 21)
    later = {
        "one": ["L" + lines[0][1:], *lines[1:6]],
        "scroll": lines[1:],
        "page": prose[6:12],
        "all": ["#" * 21] * 6,
    }
    for text in [lines[:6]] + ([later[change]] if change in later else []):
        picture = Image.new("1", oled.size)
        ImageDraw.Draw(picture).multiline_text((0, 0), "\n".join(text), fill=1, spacing=0)
        oled.display(picture)


if sys.argv[1] == "print":
    print_pictures(sys.argv[2], int(sys.argv[3]))
else:
    send_change(sys.argv[1])
