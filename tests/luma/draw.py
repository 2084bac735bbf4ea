#!/usr/bin/python3
"""Draws with luma.oled, a driver that shares nothing with lcdterm.

    draw.py print DEVICE ROWS   prints each I2C transfer after "T", and each picture after "P"
    draw.py print-spi DEVICE ROWS   the same on SPI, with each GPIO line and its level after "L"
    draw.py i2c DEVICE CHANGE   on /dev/i2c-1: a screen of text, then none, one, scroll, page or all
    draw.py spi DEVICE CHANGE   the same on /dev/spidev0.0, with D/C on line 24 and reset on 25
    draw.py text CHANGE         prints the text that is shown after that change
"""
import fcntl
import os
import random
import struct
import sys
import textwrap
from pathlib import Path

from luma.core.interface.serial import i2c, spi
from luma.oled import device
from PIL import Image, ImageDraw

SPI_IOC_WR_MAX_SPEED_HZ = 0x40046B04
GPIO_GET_LINEHANDLE_IOCTL = 0xC16CB403
GPIOHANDLE_SET_LINE_VALUES_IOCTL = 0xC040B409
GPIOHANDLE_REQUEST_OUTPUT = 2


class PrintedBus:
    def write_i2c_block_data(self, _address: int, control: int, data: list[int]) -> None:
        print("T", bytes([control, *data]).hex())


class PrintedSpi:
    """Takes the place of both spidev and RPi.GPIO."""

    LOW, HIGH, OUT = 0, 1, 0

    def open(self, _bus: int, _select: int) -> None:
        pass

    def setup(self, _line: int, _flags: int) -> None:
        pass

    def close(self) -> None:
        pass

    def output(self, line: int, level: int) -> None:
        print("L", line, level)

    def writebytes(self, data: list[int]) -> None:
        print("T", bytes(data).hex())


class Spidev:
    """Takes the place of the module spidev, with one message for each of luma's writes."""

    max_speed_hz = 0

    def open(self, bus: int, select: int) -> None:
        self.fd = os.open(f"/dev/spidev{bus}.{select}", os.O_RDWR)

    def writebytes(self, data: list[int]) -> None:
        fcntl.ioctl(self.fd, SPI_IOC_WR_MAX_SPEED_HZ, struct.pack("I", self.max_speed_hz))
        os.write(self.fd, bytes(data))

    def close(self) -> None:
        os.close(self.fd)


class Gpio:
    """Takes the place of RPi.GPIO in the same way, as that runs only on a Raspberry Pi."""

    LOW, HIGH, OUT = 0, 1, GPIOHANDLE_REQUEST_OUTPUT

    def __init__(self) -> None:
        self.chip = os.open("/dev/gpiochip0", os.O_RDWR)
        self.handles: dict[int, int] = {}

    def setup(self, line: int, flags: int) -> None:
        request = bytearray(struct.pack("I252xI96xIi", line, flags, 1, 0))
        fcntl.ioctl(self.chip, GPIO_GET_LINEHANDLE_IOCTL, request)
        self.handles[line] = struct.unpack("i", request[-4:])[0]

    def output(self, line: int, level: int) -> None:
        values = struct.pack("B63x", level)
        fcntl.ioctl(self.handles[line], GPIOHANDLE_SET_LINE_VALUES_IOCTL, values)


def start(name: str, bus: i2c | spi, rows: int = 64) -> device.device:
    oled = getattr(device, name)(bus, width=128, height=rows)
    oled.persist = True
    return oled


def show_noise(oled: device.device, seed: int) -> None:
    picture = Image.frombytes("1", oled.size, random.Random(seed).randbytes(16 * oled.height))
    oled.display(picture)
    print("P", "".join("1" if dot else "0" for dot in picture.getdata()))


def text_after(change: str) -> list[str]:
    lines = [f"line {number} of the log" for number in range(7)]
    prose = textwrap.wrap((Path(__file__).parents[2] / "LICENSE").read_text(), 21)
    return {
        "none": lines[:6],
        "one": ["L" + lines[0][1:], *lines[1:6]],
        "scroll": lines[1:],
        "page": prose[6:12],
        "all": ["#" * 21] * 6,
    }[change]


def show_change(oled: device.device, change: str) -> None:
    for step in dict.fromkeys(["none", change]):
        picture = Image.new("1", oled.size)
        text = "\n".join(text_after(step))
        ImageDraw.Draw(picture).multiline_text((0, 0), text, fill=1, spacing=0)
        oled.display(picture)


def main(job: str, name: str, *rest: str) -> None:
    if job in ("print", "print-spi"):
        bus = i2c(bus=PrintedBus()) if job == "print" else spi(PrintedSpi(), PrintedSpi())
        oled = start(name, bus, int(rest[0]))
        for seed in range(3):
            show_noise(oled, seed)
    elif job == "text":
        print(*text_after(name), sep="\r\n", end="")
    else:
        show_change(start(name, i2c(port=1) if job == "i2c" else spi(Spidev(), Gpio())), rest[0])


main(*sys.argv[1:])
