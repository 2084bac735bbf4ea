"""Draws with curses whatever a test asks for, and writes the keys that it gets to a file.

A request is a line between Ctrl-A and a newline. Its parts are separated by tabs, and together
they describe the whole screen. The bell is rung once that has been drawn.
"""

import curses
import os


def style_of(name: str) -> int:
    colours = {"dialog": 1, "button": 2, "bar": 3}
    if name in colours:
        return curses.color_pair(colours[name])
    return curses.A_REVERSE if name == "reverse" else curses.A_NORMAL


def draw_box(screen: "curses.window", style: int, place: list[int]) -> None:
    top, left, rows, cols = place
    box = screen.derwin(rows, cols, top, left)
    box.bkgdset(" ", style)
    box.erase()
    box.box()


def draw(screen: "curses.window", request: str) -> None:
    screen.erase()
    curses.curs_set(0)
    for part in request.split("\t"):
        kind, style, row, col, rest = part.split(" ", 4)
        if kind == "box":
            draw_box(screen, style_of(style), [int(n) for n in [row, col, *rest.split()]])
        elif kind == "text":
            screen.addstr(int(row), int(col), rest, style_of(style))
        else:
            screen.move(int(row), int(col))
            curses.curs_set(1)
    screen.refresh()
    os.write(1, b"\a")


def main(screen: "curses.window") -> None:
    curses.raw()
    screen.idlok(True)
    curses.init_pair(1, curses.COLOR_BLACK, curses.COLOR_WHITE)
    curses.init_pair(2, curses.COLOR_WHITE, curses.COLOR_RED)
    curses.init_pair(3, curses.COLOR_BLACK, curses.COLOR_CYAN)
    screen.addstr(0, 0, " ")
    screen.refresh()
    os.write(1, b"\a")
    with open("keys", "wb", buffering=0) as keys, open(0, "rb", closefd=False) as stdin:
        while byte := stdin.read(1):
            if byte == b"\x01":
                draw(screen, stdin.readline().decode().rstrip("\n"))
            else:
                keys.write(byte)


curses.wrapper(main)
