"""Reading a logger's record beside the csv module, and a workbook beside its unformatted twin.

Times are CPU times. With the argument `day`, also a day of 100 Hz strain through the command:
240 MB on disk.
"""

import csv
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import xlsxwriter
from timing import compare, cost_of_check, seconds

import clausewise
from clausewise.tables.column import read_column

HOUR = 360_000  # rows at 100 Hz
PEAK = 999.99  # microstrain, above all the noise

cpu_seconds = partial(seconds, clock=time.process_time)


def record(folder: Path, hours: int, separator: str = ",", decimal: str = ".") -> Path:
    path, random = folder / f"{hours}-hours-{ord(separator)}.csv", np.random.default_rng(1)
    with path.open("w", encoding="utf-8", newline="\r\n") as file:
        file.write(separator.join(["time [s]", "left [µε]", "middle [µε]", "right [µε]"]) + "\n")
        for hour in range(hours):
            strains = random.normal(0, 80, (HOUR, 3))
            strains[HOUR // 2, 1] = PEAK
            rows = np.column_stack([(np.arange(HOUR) + hour * HOUR) / 100, strains])
            text = (separator.join(["%.2f"] * 4) + "\n") * HOUR % tuple(rows.ravel().tolist())
            file.write(text.replace(".", decimal))
    return path


def by_us(path: Path, heading: str, count: int) -> Callable[[], None]:
    def run() -> None:
        assert len(read_column(path, heading).values.magnitude) == count

    return run


def by_csv(path: Path, separator: str, encoding: str = "utf-8") -> Callable[[], None]:
    """The least that the module can do: it splits each row, and keeps and converts nothing."""

    def run() -> None:
        with path.open(encoding=encoding, newline="") as file:
            for _ in csv.reader(file, delimiter=separator):
                pass

    return run


def verified(path: Path) -> Callable[[], None]:
    inputs = {"e": {"file": str(path), "column": "middle"}}

    def run() -> None:
        document = {"format": 1, "inputs": inputs, "steps": {"peak": {"formula": "max(e)"}}}
        assert np.isclose(clausewise.verify(document).steps["peak"].value, PEAK * 1e-6)

    return run


def workbook(folder: Path, rows: int, painted: range, columns: range) -> Path:
    path = folder / f"{rows}-{len(painted)}-{len(columns)}.xlsx"
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet, yellow = book.add_worksheet(), book.add_format({"bg_color": "yellow"})
        sheet.write_row(0, 0, ["core", "f_c [MPa]"])
        for row in sorted({*range(1, rows + 1), *painted}):
            if row <= rows:
                sheet.write_row(row, 0, [row, 30 + row % 17 + row / 1e5])
            for column in columns if row in painted else ():
                sheet.write_blank(row, column, None, yellow)
    return path


def day(folder: Path) -> None:
    file, path = folder / "day.toml", record(folder, 24)
    given = f'{{ file = "{path.name}", column = "middle" }}'
    file.write_text(f'format = 1\ninputs.e = {given}\nsteps.p.formula = "max(e)"', encoding="utf-8")
    ours, memory = cost_of_check(file)
    [peer] = cpu_seconds(by_csv(path, ","), rounds=1)
    compare(f"a day through the command ({memory:.0f} MB), beside csv", ours, peer, "none")


def slow_channel(folder: Path) -> None:
    """One that is sampled in every tenth row, and is empty in the others."""
    path = folder / "gaps.csv"
    rows = (f"{t / 100},{t % 977 / 4},{'' if t % 10 else t % 613 / 4},1.5" for t in range(HOUR))
    path.write_text("\n".join(["time [s],left,middle [µε],right", *rows]), encoding="utf-8")
    ours, peer = cpu_seconds(by_us(path, "middle", HOUR // 10), by_csv(path, ","), rounds=3)
    compare("1 h of a channel with gaps, beside csv", ours, peer, "<= 3")


def awkward_forms(folder: Path) -> None:
    plain = record(folder, 1, "\t").read_text(encoding="utf-8")
    header, *rows = (line.split("\t") for line in plain.splitlines())
    quoted = (",".join(f'"{cell}"' for cell in row).replace(".", ",") for row in [header, *rows])
    dated = (" ".join(["2024-03-01", f"10:00:{row[0]}", *row[1:]]) for row in rows)
    for name, text, separator, encoding in (
        ("in UTF-16", plain, "\t", "utf-16"),
        ("with decimal commas within quotes", "\n".join(quoted), ",", "utf-8"),
        (
            "with dates, split by spaces",
            "\n".join([" ".join(["time", *header[1:]]), *dated]),
            " ",
            "utf-8",
        ),
    ):
        path = folder / "awkward.csv"
        path.write_text(text, encoding=encoding, newline="\r\n")
        times = cpu_seconds(
            by_us(path, "middle", HOUR), by_csv(path, separator, encoding), rounds=3
        )
        compare(f"1 h of strain {name}, beside csv", *times, "<= 3")


def main(folder: Path) -> None:
    slow_channel(folder)
    awkward_forms(folder)
    for hours, separator, decimal in ((1, ",", "."), (1, ";", ","), (1, " ", "."), (10, ",", ".")):
        path = record(folder, hours, separator, decimal)
        ours, peer, whole = cpu_seconds(
            by_us(path, "middle", hours * HOUR), by_csv(path, separator), verified(path), rounds=3
        )
        compare(f"{hours} h of strain split by {separator!r}, beside csv", ours, peer, "<= 3")
        compare("  with its maximum, the result and the hash", whole, peer, "none")
    for rows in (2000, 20_000):
        plain = by_us(workbook(folder, rows, range(0), range(0)), "f_c", rows)
        for name, painted, columns in (
            ("the last cell", range(1_048_575, 1_048_576), range(16_383, 16_384)),
            ("the last column", range(1, rows), range(16_383, 16_384)),
            ("25 times as many rows", range(1, 25 * rows), range(2, 12)),
        ):
            painted_too = by_us(workbook(folder, rows, painted, columns), "f_c", rows)
            ours, peer = cpu_seconds(painted_too, plain, rounds=3)
            compare(f"{rows} rows of xlsx, {name} formatted", ours, peer, "<= 2")
    if "day" in sys.argv[1:]:
        day(folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
