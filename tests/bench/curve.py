"""Usage: python -m tests.bench.curve < docs/results.md > docs/curve.svg

Draws the results page's table of BLEU by the number of sentence pairs.
"""

import math
import sys

LEFT, RIGHT, TOP, BOTTOM = 50, 520, 20, 270
LOWEST, HIGHEST = 15, 45
COLOURS = "#1f5fa8", "#b4501e"

lines = sys.stdin.read().partition("| Sentence pairs | 25 |")[2].split("\n\n")[0].splitlines()
sizes = [25, *(int(cell.replace(",", "")) for cell in lines[0].strip(" |").split("|"))]


def x_of(size):
    return round(LEFT + (RIGHT - LEFT) * math.log(size / sizes[0]) / math.log(sizes[-1] / sizes[0]))


def y_of(score):
    return round(BOTTOM - (BOTTOM - TOP) * (score - LOWEST) / (HIGHEST - LOWEST))


print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 320" font-family="sans-serif" font-size="12">')
print('<rect width="640" height="320" fill="white"/>')
for score in range(LOWEST, HIGHEST + 1, 5):
    print(f'<path d="M{LEFT} {y_of(score)}H{RIGHT}" stroke="#ddd"/><text x="25" y="{y_of(score) + 4}">{score}</text>')
for size in (30, 100, 300, 1000, 3000, 10000):
    print(f'<text x="{x_of(size)}" y="{BOTTOM + 18}" text-anchor="middle">{size:,}</text>')
print(f'<text x="{(LEFT + RIGHT) // 2}" y="{BOTTOM + 40}" text-anchor="middle">BLEU by sentence pairs</text>')
for line, colour in zip(lines[2:], COLOURS, strict=True):
    name, *cells = line.strip(" |").split("|")
    points = [(x_of(size), y_of(float(cell))) for size, cell in zip(sizes, cells, strict=True)]
    path = " ".join(f"{x},{y}" for x, y in points)
    print(f'<polyline points="{path}" fill="none" stroke="{colour}"/>')
    print(*(f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points), sep="")
    print(f'<text x="{RIGHT + 10}" y="{points[-1][1] + 4}" fill="{colour}">{name.strip()}</text>')
print("</svg>")
