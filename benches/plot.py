"""A scatter plot of time against discriminant, as SVG."""

import math

from measure import Run

WIDTH, HEIGHT = 640, 400
LEFT, RIGHT, TOP, BOTTOM = 70, 620, 20, 345
COLOURS = ["#0072b2", "#d55e00", "#009e73"]


def text(x: float, y: float, content: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{content}</text>'


def grid_line(x1: float, y1: float, x2: float, y2: float) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="#ddd"/>'


def dot(x: float, y: float, colour: str, hollow: bool = False) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" stroke="{colour}" fill="{"none" if hollow else colour}"/>'


def scatter(axis: str, series: dict[str, list[tuple[float, Run]]]) -> str:
    """The runs against their sizes, which `axis` names. A run that was cut short is hollow."""
    sizes = [size for points in series.values() for size, _ in points]
    logs = {name: [math.log10(max(run.seconds, 0.001)) for _, run in points] for name, points in series.items()}
    step = 5 if max(sizes) - min(sizes) < 60 else 10
    x_min, x_max = step * math.floor(min(sizes) / step), step * math.floor(max(sizes) / step) + step
    y_min, y_max = math.floor(min(map(min, logs.values()))), math.floor(max(map(max, logs.values()))) + 1

    def x(size: float) -> float:
        return LEFT + (RIGHT - LEFT) * (size - x_min) / (x_max - x_min)

    def y(log: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (log - y_min) / (y_max - y_min)

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for size in range(x_min, x_max + 1, step):
        parts += [grid_line(x(size), TOP, x(size), BOTTOM), text(x(size), BOTTOM + 18, str(size))]
    for log in range(y_min, y_max + 1):
        parts += [grid_line(LEFT, y(log), RIGHT, y(log)), text(LEFT - 8, y(log) + 4, f"{10.0**log:g} s", "end")]
    parts.append(text((LEFT + RIGHT) / 2, HEIGHT - 12, axis))
    for index, (name, colour) in enumerate(zip(series, COLOURS, strict=False)):
        points = zip(series[name], logs[name], strict=True)
        parts += [dot(x(size), y(log), colour, run.capped) for (size, run), log in points]
        parts += [dot(LEFT + 18, TOP + 18 + 20 * index, colour), text(LEFT + 30, TOP + 22 + 20 * index, name, "start")]
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">'
    return "\n".join([svg, *parts, "</svg>\n"])
