"""What a mistyped number may have been meant to be."""

from itertools import pairwise


def in_eighths(inches: float) -> str:
    """As feet-inches-eighths."""
    eighths = round(8 * inches)
    return f"{eighths // 96}-{eighths // 8 % 12}-{eighths % 8}"


def one_slip_away(value: float, is_in_eighths: bool) -> dict[float, float]:
    """A wrong digit, two digits swapped or a shifted decimal point; or wrong feet or inches.

    Each value comes with its odds. A digit can be wrong in many ways, so each is less likely.
    """
    if is_in_eighths:
        feet, inches = divmod(value, 12)
        meant = {12 * feet + other + inches % 1: 0.3 for other in range(12)}
        return meant | {12 * other + inches: 1 for other in range(int(feet) + 10)}
    text = f"{value:.6f}".rstrip("0")
    places = [place for place, character in enumerate(text) if character.isdigit()]
    meant = {float(f"{text[:i]}{digit}{text[i + 1 :]}"): 0.1 for i in places for digit in range(10)}
    for one, other in pairwise(places):
        swapped = list(text)
        swapped[one], swapped[other] = text[other], text[one]
        meant[float("".join(swapped))] = 1
    return meant | {value * factor: 1 for factor in (0.001, 0.01, 0.1, 10, 100, 1000)}
