"""Seeded ways of writing a known hull down, as shipyards, plan sets and students do."""

import csv
import re
from dataclasses import dataclass, field

import numpy as np
import openpyxl

MILLIMETRES = {"m": 1000, "mm": 1, "ft": 304.8, "in": 25.4}


@dataclass
class Writing:
    """A file, and the options that supply what it leaves unsaid."""

    path: object = None
    options: dict = field(default_factory=dict)
    #: How far rounding may have moved an offset.
    precision: float = 0.0


class Writer:
    def __init__(self, hull, seed):
        self.hull, self.random = hull, np.random.default_rng([seed, 1])
        self.writing, self.remarks = Writing(), []
        self.unit = self.pick("ft", "in", "eighths") if hull.is_imperial else self.pick("m", "mm")
        is_mixed = self.unit == "mm" and self.chance(0.5)
        self.place_unit = (
            "m" if is_mixed else self.pick("ft", "in") if self.unit == "eighths" else self.unit
        )
        self.writing.precision = {"m": 0.5, "mm": 0.5, "ft": 0.2, "in": 0.2, "eighths": 1.6}[
            self.unit
        ]
        self.numbers = np.arange(hull.steps + 1.0)
        if self.chance(0.4):
            self.numbers = np.union1d(self.numbers, [0.5, hull.steps - 0.5])
        self.numbers = self.numbers[:: self.pick(1, 1, -1)]
        self.xs = self.numbers * hull.step
        self.levels = np.arange(hull.rises + 1)[:: self.pick(1, 1, -1)]

    def pick(self, *choices):
        return choices[self.random.integers(len(choices))]

    def chance(self, share):
        return self.random.random() < share

    def offset(self, length):
        if self.unit == "eighths":
            eighths = round(length / 25.4 * 8)
            return f"{eighths // 96}-{eighths // 8 % 12}-{eighths % 8}"
        return round(
            float(length) / MILLIMETRES[self.unit], {"mm": None, "in": 2}.get(self.unit, 3)
        )

    def place(self, length):
        return round(float(length) / MILLIMETRES[self.place_unit], 5)

    def said(self, length):
        return f"{self.place(length):g}{self.pick(' ', '')}{self.place_unit}"

    def say_unit(self, subject):
        if self.unit == "eighths":
            self.remarks.append(["Offsets in feet-inches-eighths, to outside of planking"])
        elif self.place_unit == self.unit and self.chance(0.2):
            self.writing.options["units"] = self.unit
        else:
            name = self.pick(
                self.unit,
                {"m": "metres", "mm": "millimetres", "ft": "feet"}.get(self.unit, "inches"),
            )
            name = "inches" if name == "in" else name
            self.remarks.append(
                [self.pick(f"{subject} in {name}", f"All dimensions in {name}", f"Units: {name}")]
            )

    def stations(self):
        """The titles of the columns that label them, and the labels of each."""
        hull, unit = self.hull, self.place_unit
        style = self.pick("x", "both", "spacing", "length", "named", "unsaid")
        numbers = [f"{number:g}" for number in self.numbers]
        x_title = self.pick(f"x ({unit})", f"Distance from AP [{unit}]", f"Position, {unit}")
        if style == "x":
            return [x_title], [[self.place(x)] for x in self.xs]
        if self.chance(0.4):
            ends = {"0": "AP", f"{hull.steps}": "FP", "0.5": "1/2"}
            numbers = [ends.get(number, number) for number in numbers]
        elif style == "named":
            numbers = [f"St {number}" for number in numbers]
        title = self.pick("Station", "Stn", "Station No.", "Section")
        if style == "both":
            return [title, x_title], [
                [n, self.place(x)] for n, x in zip(numbers, self.xs, strict=True)
            ]
        if style == "length":
            self.remarks.append(
                self.pick(
                    [f"LBP = {self.said(hull.length)}"], ["Lpp", self.place(hull.length), unit]
                )
            )
        elif style == "unsaid":
            self.writing.options["length"] = hull.length
        else:
            step = self.said(hull.step)
            self.remarks.append(
                self.pick(
                    [f"Stations are {step} apart"],
                    [f"Station spacing: {step}"],
                    [f"Station interval ({unit})", self.place(hull.step)],
                )
            )
        return [title], [[number] for number in numbers]

    def waterlines(self):
        """The rows that head them, each with its title."""
        zs, unit = self.levels * self.hull.rise, self.place_unit
        style = self.pick("plain", "units", "both", "rows", "numbered", "unsaid")
        if style == "plain":
            form = self.pick("{:g}", "z = {:g}")
            return [("", [form.format(self.place(z)) for z in zs])]
        if style == "units":
            form = self.pick("{} WL", "WL {}")
            return [
                ("", [form.format(self.said(z)) if z else self.pick("Base", "BL", "0") for z in zs])
            ]
        form = self.pick("WL {}", "WL{}", "WL-{}", "W.L. {}")
        names = [form.format(level) for level in self.levels]
        if style == "both":
            return [("", [f"{name} ({self.said(z)})" for name, z in zip(names, zs, strict=True)])]
        if style == "rows":
            return [("", names), (f"Height above base ({unit})", [self.place(z) for z in zs])]
        if style == "unsaid":
            self.writing.options["waterline_spacing"] = self.hull.rise
        else:
            self.remarks.append(
                [
                    self.pick(
                        "Waterline spacing {}", "Waterlines are {} apart", "WL interval = {}"
                    ).format(self.said(self.hull.rise))
                ]
            )
        return [("", names)]

    def grid(self):
        titles, labels = self.stations()
        heads = self.waterlines()
        breadths = self.hull.half_breadth(self.xs[:, None], self.levels * self.hull.rise)
        is_full = self.chance(0.15)
        if is_full:
            self.remarks.append(["Full breadths, from side to side"])
        self.say_unit("Breadths" if is_full else "Half breadths")
        nothing = self.pick(None, None, "-", "")
        body = [
            [self.offset(y * (1 + is_full)) if y > 0 or nothing is None else nothing for y in row]
            for row in breadths
        ]
        top = [[*[""] * (len(titles) - 1), title, *texts] for title, texts in heads]
        top[0][: len(titles)] = titles
        rows = [label + row for label, row in zip(labels, body, strict=True)]
        if self.unit != "eighths" and self.chance(0.3):
            top = [top[0] + ["SM", "Area"], *([*row, "", ""] for row in top[1:])]
            sums = zip(rows, breadths.sum(axis=1), strict=True)
            rows = [[*row, 2 + 2 * (i % 2), self.offset(s)] for i, (row, s) in enumerate(sums)]
            totals = map(self.offset, breadths.sum(axis=0))
            return [top + rows + [["Total", *[""] * (len(titles) - 1), *totals, "", ""]]]
        return self.split(top, rows, len(titles))

    def split(self, top, rows, leads):
        way, half = self.pick("none", "none", "ends", "levels"), len(rows) // 2
        if way == "ends":
            return [top + rows[: half + self.pick(0, 1)], top + rows[half:]]
        if way == "levels":
            table = top + rows
            return [
                [row[: leads + 3] for row in table],
                [row[:leads] + row[leads + 3 :] for row in table],
            ]
        return [top + rows]

    def named_lines(self):
        titles, labels = self.stations()
        self.say_unit("Offsets")
        hull, zero = self.hull, 0 * self.xs
        heights = {"Sheer": zero + hull.depth, "Chine": hull.chine(self.xs)[1], "Keel": zero}
        breadths = {"Sheer": hull.plan(self.xs), "Chine": hull.chine(self.xs)[0]}
        high = self.pick("Heights", "Height above base")
        if self.chance(0.25):
            heights = {name: 1.5 * hull.depth - z for name, z in heights.items()}
            high = self.pick("Heights", "Heights below base")
            self.writing.options |= {"heights": "down"} if high == "Heights" else {}
        groups = [(high, heights), (self.pick("Half-breadths", "Half breadth from CL"), breadths)]
        blocks = []
        for title, lines in groups[:: self.pick(1, -1)]:
            columns = [[title, name, *map(self.offset, values)] for name, values in lines.items()]
            blocks.append(columns)
        leads = [
            ["", title, *column]
            for title, column in zip(titles, zip(*labels, strict=True), strict=True)
        ]
        style = self.pick("joined", "spanning", "apart")
        if style == "joined":
            columns = [
                [f"{name} {title.lower()}", *rest]
                for block in blocks
                for title, name, *rest in block
            ]
            return [turned([lead[1:] for lead in leads] + columns)]
        for block in blocks:
            for column in block[1:]:
                column[0] = ""
        if style == "spanning":
            return [turned(leads + blocks[0] + blocks[1])]
        return [turned(leads + block) for block in blocks]

    def points(self):
        self.unit = self.place_unit = "in" if self.unit == "eighths" else self.unit
        unit, zs = self.unit, self.levels * self.hull.rise
        sections = [
            [(self.offset(self.hull.half_breadth(x, z)), self.place(z)) for z in zs]
            for x in self.xs
        ]
        if self.chance(0.5):
            rows = [["Station", f"x ({unit})", f"Half breadth ({unit})", f"Height ({unit})"]]
            for number, x, section in zip(self.numbers, self.xs, sections, strict=True):
                rows += [[number, self.place(x), *point] for point in section]
            return rows
        rows = []
        for number, x, section in zip(self.numbers, self.xs, sections, strict=True):
            rows += [[f"Station {number:g} at x = {self.said(x)}"], [f"y ({unit})", f"z ({unit})"]]
            rows += [*map(list, section), []]
        return rows

    def sheet(self):
        if self.hull.kind != "chine" and self.chance(0.15):
            return self.points()
        blocks = self.named_lines() if self.hull.kind == "chine" else self.grid()
        blocks = [turned(block) for block in blocks] if self.chance(0.5) else blocks
        if len(blocks) > 1 and self.chance(0.3):
            table = beside(*blocks)
        else:
            table = [row for block in blocks for row in [*block, []]]
        remarks = [*self.remarks, *[["Drawn by", "the loft", "Rev", 2]] * self.chance(0.3)]
        title = [[self.pick("Table of offsets", "Table 4.2: offsets of hull no. 117")], []]
        where = self.pick("above", "below", "beside")
        if where == "beside":
            return title + beside(table, remarks)
        return title + (
            remarks + [[]] * self.pick(0, 1) + table if where == "above" else table + remarks
        )

    def write(self, folder):
        rows, kind = self.sheet(), self.pick(",", ";", "\t", "xlsx")
        self.writing.path = path = folder / f"table.{'xlsx' if kind == 'xlsx' else 'csv'}"
        if kind == "xlsx":
            book = openpyxl.Workbook()
            for row in rows:
                book.active.append([cell if cell != "" else None for cell in row])
            book.save(path)
        else:
            with path.open("w", newline="") as file:
                spelt = (
                    [spelling(cell, "," if kind == ";" else ".") for cell in row] for row in rows
                )
                csv.writer(file, delimiter=kind).writerows(spelt)
        return self.writing


def spelling(cell, mark):
    return re.sub(r"(?<=\d)\.(?=\d)", mark, cell if isinstance(cell, str) else f"{cell:.10g}")


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def beside(left, right):
    width, count = max(map(len, left)) + 1, max(len(left), len(right))
    left, right = ([*rows, *[[]] * (count - len(rows))] for rows in (left, right))
    return [[*a, *[""] * (width - len(a)), *b] for a, b in zip(left, right, strict=True)]
