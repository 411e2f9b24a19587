"""Draws the README's gallery: the first pane of every topic's default figure.

python docs/gallery.py target/release/rasterlab
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

DOCS = Path(__file__).parent
COLUMNS, WIDTH, HEIGHT, CAPTION = 7, 256, 176, 34


def output(binary: str, *words: str) -> str:
    return subprocess.run([binary, *words], check=True, capture_output=True, text=True).stdout


def thumbnail(binary: str, topic: str) -> Image.Image:
    pane = output(binary, "describe", topic).split("\nPanes\n")[1].split()[0].rstrip(",")
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "pane.png")
        size = f"{5 * WIDTH // 2}x{5 * HEIGHT // 2}"
        output(binary, "export", topic, "--panes", pane, "--no-sentence", "--size", size, "-o", path)
        with Image.open(path) as picture:
            return picture.convert("RGB").resize((WIDTH, HEIGHT), Image.Resampling.LANCZOS)


def main(binary: str) -> None:
    topics = json.loads(output(binary, "list", "--json"))
    rows = -(-len(topics) // COLUMNS)
    sheet = Image.new("RGB", (COLUMNS * WIDTH, rows * (HEIGHT + CAPTION)), "white")
    pen, font = ImageDraw.Draw(sheet), ImageFont.truetype(DOCS.parent / "assets/fonts/Inter-Medium.otf", 17)
    for index, topic in enumerate(topics):
        x, y = index % COLUMNS * WIDTH, index // COLUMNS * (HEIGHT + CAPTION)
        sheet.paste(thumbnail(binary, topic["id"]), (x, y))
        pen.text((x + WIDTH // 2, y + HEIGHT), topic["title"], fill="#1c2430", font=font, anchor="ma")
    sheet.save(DOCS / "gallery.jpg", quality=88, subsampling=0)


if __name__ == "__main__":
    main(sys.argv[1])
