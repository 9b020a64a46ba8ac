"""Fits a trend and a yearly cycle to the CO2 record, by least squares."""

import csv
from math import cos, sin, tau

DEGREE = 2
HARMONICS = 2

with open("co2.csv") as file:
    readings = [
        {"year": int(row["month"][:4]) + (int(row["month"][5:]) - 0.5) / 12, "ppm": float(row["ppm"])}
        for row in csv.DictReader(file)
    ]


def fit(until, horizon):
    """Learns from the readings before the year `until`, and predicts each month up to `horizon`."""
    known = [reading for reading in readings if reading["year"] < until]
    weights = _least_squares([_terms(each["year"]) for each in known], [each["ppm"] for each in known])
    years = [1958 + month / 12 for month in range((horizon - 1958) * 12 + 1)]
    return {
        "readings": readings,
        "model": [{"year": year, "ppm": _dot(weights, _terms(year))} for year in years],
    }


def _terms(year):
    trend = [((year - 1990) / 30) ** power for power in range(DEGREE + 1)]
    cycle = [wave(tau * k * year) for k in range(1, HARMONICS + 1) for wave in (sin, cos)]
    return trend + cycle


def _dot(a, b):
    return sum(x * y for x, y in zip(a, b))


def _least_squares(rows, targets):
    """Solves the normal equations by Gauss-Jordan elimination."""
    columns = list(zip(*rows))
    system = [[_dot(a, b) for b in [*columns, targets]] for a in columns]
    for i in range(len(system)):
        pivot = [value / system[i][i] for value in system[i]]
        system = [[value - row[i] * p for value, p in zip(row, pivot)] for row in system]
        system[i] = pivot
    return [row[-1] for row in system]
