package forest.site;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A forest of trees and notes that is edited at random, a small part at a time, and never has an
 * error.
 */
final class RandomForest {
  private static final int FILES = 6;

  /** In a part, @ stands for a later file, ~ for a digit, and § for an at sign. */
  private static final List<String> TREE_PARTS =
      """
    \\title{Title ~ [[@]]}
    \\p{Prose ~ #{\\m_~}}
    \\p{[[@]] \\ref{@} \\eqref{e}}
    \\p{[see](t~) [[k~]]}
    \\transclude{@}
    \\parent{@}
    \\tag{tag~}
    \\date{202~}
    \\taxon{Reference}
      \\meta{book}{true}
      \\subtree{\\taxon{Equation}##{~}}
    \\contributor{t~}
    \\subtree{\\taxon{Proof}\\tag{tag~}\\p{~\\footnote{~}}}
    \\number{~}
    \\query\\datalog{?X -: {\\rel/links-to ?X §{t~}}}
    \\p{\\route-asset{assets/a.txt}}
    \\syndicate-current-tree-as-atom-feed
    \\equation{~}
    \\describes{urn:~}\\p{[[urn:1]]}
    \\scope{\\put\\transclude/toc{false}\\transclude{@}}
    \\execute\\datalog{\\rel/is-reference §{t~}}
    \\codeblock{c}{int x~;}
    \\meta{venue}{~}
      \\title{Plain ~}
      \\meta{venue}{[[@]]}
      \\date{2020-01-1~}
      \\taxon{Lemma}\\meta{uses}{[[@]]}
    \\p{\\cite[p. ~]{k~}}
    \\p{\\deftech{term ~}}
    \\p{\\tech{term ~}\\todo{~}\\printonly{~}}
    \\resource{echo}{figure ~}
    \\transclude{https://example.org/notes/far/}
    """
          .lines()
          .toList();

  private static final List<String> NOTE_PARTS =
      List.of(
          "## Heading ~",
          "Prose ~ $\\m_~$ #tag~",
          "[[@]] [[t~]] [[k~]] [§k~]",
          "![[@]]",
          "::: {#thm-~}\n~\n:::",
          "§thm-~",
          "$$~ \\label{n~}$$",
          "$x\\eqref{n~}$",
          "field:: ~",
          "```dataview\ntable field from #tag~\n```",
          "![[blocks#^b~]]",
          "![[blocks#Part ~]]",
          "Inside[^e]\n\n[^e]: ![[blocks#^b~]]",
          """
        Twice[^n0][^n~]

        [^n0]: same

        [^n~]: same\
        """,
          "> [!lemma] ~\n> \\tech{term ~}",
          """
        ```echo
        figure ~
        ```\
        """);

  private static final Map<String, String> OTHER_FILES =
      new TreeMap<>(
          Map.of(
              "assets/a.txt",
              "~",
              "macros.sty",
              "\\newcommand{\\m}{~}",
              "theme/templates/footer.mustache",
              "footer ~",
              "echo.txt",
              "<b>~</b>",
              "trees/sub/sub.md",
              "# Sub ~",
              "trees/last.tree",
              "\\equation{~}\\equation[e]{~}",
              "trees/blocks.md",
              IntStream.range(0, FILES)
                  .mapToObj(i -> "## Part " + i + "\n\nsame ^b" + i + "\n\n")
                  .collect(Collectors.joining("", "", "~")),
              "refs.bib",
              "@book{k1, author={A. Writer}, title={Rings ~}, year=199~} @book{k2, author={A. Writer}, title={Fields}, year=1991}",
              "far.json",
              """
    {"format": "forest-bundle", "version": 1, "files": {}, "trees": [
      {"site": "https://example.org/notes/", "address": "far", "title": ["Far"], "body": ["Foreign ~"]}]}
    """,
              "forest.toml",
              """
    [forest]
    notes = ["trees"]
    assets = ["assets"]
    bibliography = ["refs.bib"]
    foreign = [{ path = "far.json" }]
    [math]
    macros = ["macros.sty"]
    [renderers.echo]
    command = ["cat", "echo.txt", "{input}"]
    format = "html"
    [site]
    title = "Site ~"
    """));

  final TestForest forest;
  private final Random random;
  private final Map<Integer, Map<Integer, String>> parts = new HashMap<>();

  RandomForest(Path folder, Random random) {
    this.random = random;
    forest = TestForest.of(folder, "== t" + FILES + ".tree");
    OTHER_FILES.forEach((name, text) -> forest.write(name, text.replace("~", "0")));
    for (int i = 0; i < 4 * FILES; i++) {
      changeOnePart(i % FILES);
    }
  }

  /** Returns the file that changed. */
  Path edit() {
    if (random.nextInt(6) == 0) {
      return addOrRemoveNote();
    }
    if (random.nextInt(4) > 0) {
      return changeOnePart(random.nextInt(FILES));
    }
    String name = List.copyOf(OTHER_FILES.keySet()).get(random.nextInt(OTHER_FILES.size()));
    return forest
        .write(name, OTHER_FILES.get(name).replace("~", Integer.toString(random.nextInt(10))))
        .path(name);
  }

  /** Its name, or its alias, may be one that links already use. */
  private Path addOrRemoveNote() {
    String name =
        List.of(
                "trees/2020-01-11.md",
                "trees/k3.md",
                "trees/sub/K4.md",
                "trees/sub/blocks.md",
                "trees/sub/Deep.md")
            .get(random.nextInt(5));
    if (!forest.path(name).toFile().delete()) {
      forest.write(
          name,
          "---\naliases: [k%d]\n---\n[[deep]] [[t%d]]"
              .formatted(random.nextInt(FILES), random.nextInt(FILES)));
    }
    return forest.path(name);
  }

  private Path changeOnePart(int file) {
    boolean isNote = file % 3 == 1;
    List<String> choices = isNote ? NOTE_PARTS : TREE_PARTS;
    Map<Integer, String> own = parts.computeIfAbsent(file, unused -> new TreeMap<>());
    // Most stale pages come from a part that stays and changes, so that is tried often.
    int part =
        !own.isEmpty() && random.nextInt(3) == 0
            ? List.copyOf(own.keySet()).get(random.nextInt(own.size()))
            : random.nextInt(choices.size());
    if (own.remove(part) == null || random.nextInt(4) > 0) {
      own.put(
          part,
          choices
              .get(part)
              .replace("@", "t" + (file + 1 + random.nextInt(FILES - file)))
              .replace("~", Integer.toString(random.nextInt(FILES)))
              .replace('§', '@'));
    }
    String name = "trees/t" + file + (isNote ? ".md" : ".tree");
    return forest.write(name, String.join("\n\n", own.values())).path(name);
  }
}
