package forest.ide.prose;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProseCheckTest {
  private static final String CONFIG =
      """
      == forest.toml
      [forest]
      notes = ["more"]
      notebooks = ["more"]
      [[literate]]
      folder = "more"
      glob = ["*.lean", "*.lagda.tree"]
      [prose.prefer]
      bad = "good"
      "one to one" = "injective"
      map = "linear map"
      abelian = "Abelian"
      == macros.tree
      \\def\\stress[x]{\\em{\\x}} \\def\\math[x]{#{\\x}} \\def\\see[a][t]{[\\t](\\a)} \\def\\both[x]{\\stress{\\x}\\math{\\x}} \\def\\name{bad}
      == bad.tree
      """;

  @TempDir Path root;

  /** Each report as the text of the source from its place to the end of that word. */
  private static List<String> found(TestForest forest, boolean ofSpelling) {
    return com.google.gson.JsonParser.parseString(
            forest.run("check", "--prose", "--format", "json").succeeded().out())
        .getAsJsonArray()
        .asList()
        .stream()
        .map(com.google.gson.JsonElement::getAsJsonObject)
        .filter(report -> report.get("code").getAsString().equals("misspelling") == ofSpelling)
        .map(
            report -> {
              String line =
                  forest
                      .read(report.get("file").getAsString())
                      .lines()
                      .toList()
                      .get(report.get("line").getAsInt() - 1);
              return line.substring(line.offsetByCodePoints(0, report.get("column").getAsInt() - 1))
                  .split("\\P{L}", 2)[0];
            })
        .toList();
  }

  /** Each {@code Bad} is prose, and each {@code bad} is not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '~',
      textBlock =
          """
      trees/a.tree        ¦ \\title{Bad}\\tag{bad}\\p{𝔸 Bad #{bad} \\code{bad} [[bad]] [Bad](bad) \\ref{bad}\\footnote{Bad} https://a.org/bad} % bad
      trees/a.tree        ¦ \\import{macros}\\p{\\stress{Bad} \\math{bad} \\see{bad}{Bad} \\both{bad} \\name \\tex{bad}{bad}} \\def\\f{\\p{Bad}}
      trees/a.tree        ¦ \\xmlns:html{http://www.w3.org/1999/xhtml}\\<html:div>[class]{bad}{Bad \\<html:code>{bad}} \\subtree[bad2]{\\p{Bad}} \\markdown\\verb!|*Bad* `bad`!
      more/a.md           ¦ ---;title: Bad;tags: bad;---;# Bad;;`bad` $bad$ [[bad]] [[bad|Bad]] [Bad](bad) #bad %% bad %% <code>bad</code> \\tech{Bad};;    bad
      more/a.md           ¦ > [!note] Bad;> Bad;;| Bad |;| - |;| `bad` |;;<div class="bad">Bad</div>;;```forest;\\p{Bad #{bad}};```;;```;bad;```
      more/a.ipynb        ¦ {"nbformat": 4, "cells": [{"cell_type": "markdown", "source": "\\"\\u00e9\\"\\n Bad `bad`"}, {"cell_type": "code", "source": "bad"}]}
      more/A.lean         ¦ /-- Bad `bad`;  Bad -/;def bad := 1 -- bad
      more/A.lagda.tree   ¦ \\p{Bad}\\agda{;bad : Set;};\\p{Bad}
      """)
  void readsOnlyProse(String file, String lines) {
    TestForest forest = TestForest.of(root, CONFIG).write(file, lines.replace(';', '\n') + "\n");
    assertThat(found(forest, false)).containsOnly("Bad").hasSize(lines.split("Bad", -1).length - 1);
  }

  @Test
  void findsTermsAndDoubledWords() {
    TestForest forest =
        TestForest.of(
            root,
            CONFIG
                + "== a.tree\n\\p{It is one to\n  one. Maps, a linear map, a mapping. Abelian or abelian. The\n\\em{the} end, so that that is, is #{x} is}\\p{is}");
    assertThat(found(forest, false)).containsExactly("one", "Maps", "abelian", "the");
    assertThat(forest.run("check", "--prose", "--strict").err())
        .contains("error[preferred-term]", "prefers `Linear maps` to `Maps`");
  }

  @Test
  void neverAffectsABuild() {
    TestForest forest =
        TestForest.of(
                root,
                "== forest.toml\n[prose]\nwords = 3\nother = 1\n[prose.prefer]\nthe = \"a\"\nthat = 1\n== a.tree\n\\p{the the}")
            .built("--strict");
    assertThat(forest.run("check", "--prose").codes())
        .contains("bad-config", "unknown-key", "preferred-term", "doubled-word");
    assertThat(forest.write("forest.toml", "[prose]\nexclude = [\"a\"]").build().codes())
        .containsExactly("bad-config");
  }

  @Test
  @Slow
  void spellsEachTreeInItsLanguage() {
    Needs.program("hunspell");
    TestForest forest =
        TestForest.of(
            root,
            CONFIG
                + """
        == words.txt
        # ours
        functor
        == noether.tree
        \\taxon{Person}\\title{Emmy Noether}
        == a.tree
        \\author/literal{Jo Zzyzx}
        \\p{A \\deftech{presheaf} isn’t contnuous. Presheaves, functors, Noether's and Zzyzx's PDF are the #{n}-th maison.}
        \\subtree{\\meta{lang}{fr}\\p{L’algèbre est une maison, pas une thought.}}
        == more/b.md
        ---
        lang: tlh
        ---
        Qapla
        """);
    assertThat(found(forest, true)).containsExactly("contnuous", "maison", "thought");
    assertThat(forest.run("check", "--prose").err())
        .contains("did you mean `continuous`", "no dictionary for `tlh`");
  }
}
