"""Charts as inline SVG."""

import math
from html import escape

import numpy as np

from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Plot

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 480, 290, 64, 14, 12, 44
_COLOURS = ("#2469ad", "#d9730d", "#2f8a58", "#8c56c2", "#c4283c")


def chart(plot: Plot) -> str:
    """A figure with labelled axes and a legend."""
    x_ticks = _ticks(np.concatenate([series.x for series in plot.series]), from_zero=False)
    y_ticks = _ticks(np.concatenate([series.y for series in plot.series]), from_zero=True)

    def across(x: Floats) -> Floats:
        return np.interp(x, x_ticks[[0, -1]], [_LEFT, _WIDTH - _RIGHT])

    def down(y: Floats) -> Floats:
        return np.interp(y, y_ticks[[0, -1]], [_HEIGHT - _BOTTOM, _TOP])

    marks, legend = [], []
    for tick, x in zip(x_ticks, across(x_ticks), strict=True):
        marks.append(f'<path class="grid" d="M{x:.1f},{_TOP}V{_HEIGHT - _BOTTOM}"/>')
        marks.append(f'<text x="{x:.1f}" y="{_HEIGHT - _BOTTOM + 16}" text-anchor="middle">{tick:g}</text>')
    for tick, y in zip(y_ticks, down(y_ticks), strict=True):
        marks.append(f'<path class="grid" d="M{_LEFT},{y:.1f}H{_WIDTH - _RIGHT}"/>')
        marks.append(f'<text x="{_LEFT - 6}" y="{y + 4:.1f}" text-anchor="end">{tick:g}</text>')
    for index, series in enumerate(plot.series):
        colour, places = _COLOURS[index % len(_COLOURS)], list(zip(across(series.x), down(series.y), strict=True))
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in places)
        if series.style == "dots":
            marks += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5" fill="{colour}"/>' for x, y in places]
        elif series.style == "area":
            colour += "33"
            marks.append(f'<polygon points="{points}" fill="{colour}"/>')
        else:
            marks.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>')
        legend.append(f'<span><i style="background:{colour}"></i>{escape(series.name)}</span>')
    middle_x, middle_y = (_LEFT + _WIDTH - _RIGHT) / 2, (_TOP + _HEIGHT - _BOTTOM) / 2
    marks.append(f'<text class="axis" x="{middle_x}" y="{_HEIGHT - 6}">{escape(plot.x_label)}</text>')
    marks.append(f'<text class="axis" transform="translate(14,{middle_y}) rotate(-90)">{escape(plot.y_label)}</text>')
    return (
        f'<figure class="plot"><figcaption>{escape(plot.title)}</figcaption>'
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{escape(plot.title)}">{"".join(marks)}</svg>'
        f'<div class="legend">{"".join(legend)}</div></figure>'
    )


def _ticks(values: Floats, from_zero: bool) -> Floats:
    """About six round numbers that span the values."""
    low, high = round(float(values.min()), 4), round(float(values.max()), 4)
    low = min(low, 0.0) if from_zero else low
    rough = (high - low) / 6 or 0.1
    power = 10.0 ** math.floor(math.log10(rough))
    step = 60.0 if (low, high) == (0, 360) else next(power * n for n in (1, 2, 5, 10) if power * n >= rough)
    first = math.floor(low / step + 1e-9)
    return (np.arange(first, max(math.ceil(high / step - 1e-9), first + 1) + 1) * step).round(9) + 0.0
