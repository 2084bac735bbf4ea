"""Prints each file of tab-separated values as a table, into a file beside it."""

import sys
from pathlib import Path

from tabulate import tabulate


def main(styles: list[str]) -> None:
    for index, path in enumerate(sorted(Path().glob("*.tsv"))):
        header, *rows = [line.split("\t") for line in path.read_text().splitlines()]
        style = styles[index % len(styles)]
        path.with_suffix(".out").write_text(tabulate(rows, header, style) + "\n")


if __name__ == "__main__":
    main(sys.argv[1:])
