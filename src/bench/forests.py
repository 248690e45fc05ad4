"""Generates the forests that the benchmark builds."""

import random
import time
from collections.abc import Callable
from pathlib import Path

VOCABULARY = """we show that each compact subset has finite measure and so by induction on its rank there exists an
integer bound for all roots of this field whose norm is less than one hence it converges uniformly""".split()
FRESH = [r"g_{N} \colon U \to V", r"\int_0^{N} t\,dt", r"\|v\|_{N} \le \epsilon", r"\pi_{N}(S^2)",
         r"\mathbb{F}_{N}[t]", r"\prod_{k=1}^{N} \frac{k}{k+1}"]
FAMILIAR = ["G", "k", r"\mathbb{R}", r"u \in U", r"m < n", r"V \oplus W", r"\lambda"]


def save(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)


def notes(folder: Path, count: int, for_hugo: bool = True) -> None:
    """Notes of about 1.3 KB with 10 formulas, 3 of them new, and 4 links; a chapter for every 10."""
    dice = random.Random(1)

    def prose(length: int) -> str:
        return " ".join(dice.choices(VOCABULARY, k=length))

    def add(address: str, tree: list[str], markdown: list[str]) -> None:
        title = prose(4)
        save(folder / f"trees/{address}.tree", "\n".join([rf"\title{{{title}}}\date{{2026-01-01}}", *tree, ""]))
        if for_hugo:
            save(folder / f"hugo/content/{address}.md", "\n\n".join([f"---\ntitle: {title}\n---", *markdown]))

    for number in range(count):
        formulas = [dice.choice(FRESH).replace("N", str(3 * number + i)) for i in range(3)] + dice.choices(FAMILIAR, k=7)
        tree, markdown = [r"\taxon{Lemma}"], []
        for paragraph in range(4):
            lead, target = prose(13), f"n{int(count * dice.random() ** 2)}"
            sentences = [(prose(13), formula) for formula in formulas[paragraph::4]]
            tree.append(rf"\p{{{lead} [see]({target}) " + " ".join(f"{words} #{{{tex}}}" for words, tex in sentences) + ".}")
            markdown.append(f"{lead} [see](/{target}/) " + " ".join(f"{words} `{tex}`" for words, tex in sentences) + ".")
        add(f"n{number}", tree, markdown)
    for chapter in range(count // 10):
        members = [f"n{10 * chapter + i}" for i in range(10)]
        add(f"c{chapter}", [rf"\transclude{{{name}}}" for name in members], ['{{< part "%s" >}}' % name for name in members])
    save(folder / "trees/index.tree", r"\title{Home}\p{[[c0]]}")
    save(folder / "forest.toml", '[output]\nformats = ["html"]\n')
    save(folder / "hugo/config.toml", 'disableKinds = ["home", "RSS", "taxonomy", "term"]\n')
    save(folder / "hugo/layouts/_default/single.html", "<!doctype html><title>{{ .Title }}</title><h1>{{ .Title }}</h1>{{ .Content }}")
    save(folder / "hugo/layouts/shortcodes/part.html", "{{ $page := site.GetPage (.Get 0) }}<h2>{{ $page.Title }}</h2>{{ $page.Content }}")


def edit(folder: Path) -> str:
    """Adds a paragraph to one note, and returns its text."""
    mark = f"saved{time.time_ns()}"
    with (folder / "trees/n7.tree").open("a") as tree:
        tree.write(rf"\p{{{mark}}}")
    return mark


def lopsided(folder: Path, home: str, leaves: int, leaf: str) -> None:
    save(folder / "forest.toml", "")
    save(folder / "trees/index.tree", r"\title{Home}")
    save(folder / "trees/hub.tree", r"\title{Hub}" + home)
    for number in range(leaves):
        save(folder / f"trees/n{number}.tree", rf"\title{{Note {number}}}" + leaf)


SHAPES: list[tuple[str, int, Callable[[Path, int], None]]] = [
    ("a note with {:,} backlinks", 10_000, lambda folder, n: lopsided(folder, r"\p{Hub}", n, r"\p{See [[hub]].}")),
    ("a book of {:,} transclusions", 5_000,
     lambda folder, n: lopsided(folder, "".join(rf"\transclude{{n{i}}}" for i in range(n)), n, r"\p{Let #{x} be given.}")),
    ("{:,} trees that import twice as many macros", 1_000,
     lambda folder, n: lopsided(folder, "".join(rf"\def\m{i}[x]{{\em{{\x}}}}" for i in range(2 * n)), n, r"\import{hub}\p{\m7{a}}")),
    ("a tree of {} MB", 10,
     lambda folder, n: lopsided(folder, (r"\p{" + " ".join(VOCABULARY * 5)[:980] + r" #{x} \em{y}.}" + "\n") * (n * 1000), 0, "")),
]
