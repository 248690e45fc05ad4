"""Generates the forests that the benchmark builds."""

import json
import random
from collections.abc import Callable
from pathlib import Path

VOCABULARY = """we show that each compact subset has finite measure and so by induction on its rank there exists an
integer bound for all roots of this field whose norm is less than one hence it converges uniformly""".split()
FRESH = [r"g_{N} \colon U \to V", r"\int_0^{N} t\,dt", r"\|v\|_{N} \le \epsilon", r"\pi_{N}(S^2)",
         r"\mathbb{F}_{N}[t]", r"\prod_{k=1}^{N} \frac{k}{k+1}"]
FAMILIAR = ["G", "k", r"\mathbb{R}", r"u \in U", r"m < n", r"V \oplus W", r"\lambda"]
SETTINGS = '[forest]\nurl = "https://example.org/"\n{}\n[output]\nformats = ["html"]\n'


def save(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)


def notes(folder: Path, count: int, only_trees: bool = False) -> None:
    """Notes of about 1.3 KB with 10 formulas, 3 of them new, and 4 links; a chapter for every 10.

    They are written three times: in `trees/` as a forest, in `markdown/` as a vault, and in `hugo/` for Hugo.
    """
    dice = random.Random(1)
    distinct = list(FAMILIAR)

    def prose(length: int) -> str:
        return " ".join(dice.choices(VOCABULARY, k=length))

    def add(address: str, tree: list[str], note: list[str], page: list[str]) -> None:
        title = prose(4)
        save(folder / f"trees/trees/{address}.tree", "\n".join([rf"\title{{{title}}}\date{{2026-01-01}}", *tree, ""]))
        if not only_trees:
            header = f"---\ntitle: {title}\ndate: 2020-01-01\n---"
            save(folder / f"markdown/notes/{address}.md", "\n\n".join([header, *note, ""]))
            save(folder / f"hugo/content/{address}.md", "\n\n".join([header, *page]))

    for number in range(count):
        formulas = [dice.choice(FRESH).replace("N", str(3 * number + i)) for i in range(3)] + dice.choices(FAMILIAR, k=7)
        distinct += formulas[:3]
        tree, note, page = [r"\taxon{Lemma}"], [], []
        for paragraph in range(4):
            lead, target = prose(13), f"n{int(count * dice.random() ** 2)}"
            sentences = [(prose(13), formula) for formula in formulas[paragraph::4]]
            tree.append(rf"\p{{{lead} [see]({target}) " + " ".join(f"{words} #{{{tex}}}" for words, tex in sentences) + ".}")
            note.append(f"{lead} [[{target}|see]] " + " ".join(f"{words} ${tex}$" for words, tex in sentences) + ".")
            page.append(f"{lead} [see](/{target}/) " + " ".join(f"{words} `{tex}`" for words, tex in sentences) + ".")
        add(f"n{number}", tree, note, page)
    for chapter in range(count // 10):
        members = [f"n{10 * chapter + i}" for i in range(10)]
        add(f"c{chapter}", [rf"\transclude{{{name}}}" for name in members], [f"![[{name}]]" for name in members],
            ['{{< part "%s" >}}' % name for name in members])
    save(folder / "formulas.json", json.dumps(distinct))
    save(folder / "trees/trees/index.tree", r"\title{Home}\p{[[c0]]}")
    save(folder / "trees/forest.toml", SETTINGS.format(""))
    save(folder / "markdown/notes/index.md", "[[c0]]")
    save(folder / "markdown/forest.toml", SETTINGS.format('trees = []\nnotes = ["notes"]'))
    save(folder / "hugo/config.toml", 'disableKinds = ["home", "RSS", "taxonomy", "term"]\n')
    save(folder / "hugo/layouts/_default/single.html", "<!doctype html><title>{{ .Title }}</title><h1>{{ .Title }}</h1>{{ .Content }}")
    save(folder / "hugo/layouts/shortcodes/part.html", "{{ $page := site.GetPage (.Get 0) }}<h2>{{ $page.Title }}</h2>{{ $page.Content }}")


def with_papers(folder: Path) -> Path:
    """A forest of 1,500 notes, as HTML and XML, of which every tenth chapter offers a PDF."""
    notes(folder, 1_500, only_trees=True)
    save(folder / "trees/forest.toml", "")
    for chapter in range(0, 150, 10):
        append(folder / f"trees/trees/c{chapter}.tree", r"\meta{pdf}{true}")
    return folder / "trees"


def append(file: Path, text: str) -> None:
    with file.open("a") as out:
        out.write(text)


# Each of these changes a forest so that it shows a mark, and returns the address of a page that has it.
Change = Callable[[Path, str], str]


def edit_tree(forest: Path, mark: str) -> str:
    append(forest / "trees/n9007.tree", rf"\p{{{mark}}}")
    return "c900"


def retitle_tree(forest: Path, mark: str) -> str:
    file = forest / "trees/n9007.tree"
    file.write_text(file.read_text().replace(r"\title{", rf"\title{{{mark} "))
    return "c900"


def add_formula(forest: Path, mark: str) -> str:
    append(forest / "trees/n7.tree", rf"\p{{#{{y_{{{mark}}}}}}}")
    return "n7"


def edit_note(vault: Path, mark: str) -> str:
    append(vault / "notes/n9007.md", f"\n{mark}\n")
    return "c900"


def add_note(vault: Path, mark: str) -> str:
    address = mark.replace("saved", "note")
    save(vault / f"notes/{address}.md", f"See [[n7]], {mark}.")
    return address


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
