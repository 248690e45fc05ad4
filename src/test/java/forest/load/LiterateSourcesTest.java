package forest.load;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.TestForest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiterateSourcesTest {
  @TempDir Path root;

  private TestForest forest(String settings, String files) {
    return TestForest.of(
        root,
        "== forest.toml\noutput.relative_urls = false\n[[literate]]\nfolder = 'src'\n"
            + settings
            + "\n"
            + files);
  }

  /** The paragraphs, headings and code of a module, in order. */
  private static List<String> parts(TestForest forest, String address) {
    return forest
        .xml(address)
        .expectFirst("fr|mainmatter")
        .select("html|p, html|pre, fr|title")
        .stream()
        .map(
            part ->
                part.nameIs("html:pre")
                    ? part.wholeText()
                    : (part.nameIs("html:p") ? "¶ " : "§ ") + part.text())
        .toList();
  }

  private static List<String> importLinks(TestForest forest, String address) {
    return forest
        .html(address)
        .expectFirst("details.imports:not([open])")
        .select("a")
        .eachAttr("href");
  }

  @Test
  void leanProseHasMathLinksAndSectionsThatHoldTheCode() {
    TestForest forest =
        forest(
                "hide = ['set_option', '#guard']",
                """
        == ring.tree
        \\title{Rings}
        == src/Lib/Base.lean
        def one := 1
        == src/Lib/Sum.lean
        import Lib.Base
        import Mathlib.Tactic
        set_option autoImplicit false
        /-! # Sums
        Of $x^2$ in [[ring]]. -/

        /-- Doubles. /- nested -/ -/ def two := "
        /-- no prose -/
        import Nothing"
        /- /-- nor this -/ -/
        /-- Hidden too. -/
        #guard two ==
          "x"
        -- example: last
        def set_optional := '"'
        -- end: last
        /-! # Next -/
        """)
            .built();
    assertThat(parts(forest, "Lib.Sum"))
        .containsExactly(
            "§ Sums",
            "¶ Of x^2 in Rings.",
            "¶ Doubles. /- nested -/",
            """
        def two := "
        /-- no prose -/
        import Nothing"\
        """,
            "/- /-- nor this -/ -/",
            "def set_optional := '\"'",
            "§ Next");
    assertThat(forest.xml("Lib.Sum").expectFirst("fr|mainmatter").select("fr|tree html|pre"))
        .hasSize(3);
    assertThat(forest.html("Lib.Sum").select(".katex, .token.keyword")).hasSize(3);
    assertThat(forest.html("Lib.Sum").select(".imports li").eachText())
        .containsExactly("import Lib.Base", "import Mathlib.Tactic");
    assertThat(importLinks(forest, "Lib.Sum")).containsExactly("/Lib.Base/");
    assertThat(forest.xml("ring").select("fr|backmatter fr|display-uri").eachText())
        .contains("Lib.Sum");
  }

  @Test
  void haskellAndOcaml() {
    TestForest forest =
        forest(
                "",
                """
        == src/Data/A.hs
        {-# LANGUAGE GADTs #-}
        {-| A *module*. -}
        module Data.A where
        import qualified Data.B as B
          (b, c)
        -- | One
        -- and two.
        f' = 'x' -- | trailing
        -- plain
        == src/Data/B.hs
        == src/lib/queue.ml
        open Util
        (** Pushes (* all *). *)
        let push = {|
        (** raw *)|}
        (**/**)
        == src/lib/queue.mli
        val push : string
        == src/lib/util.ml
        """)
            .built();
    assertThat(parts(forest, "Data.A"))
        .containsExactly(
            "{-# LANGUAGE GADTs #-}",
            "¶ A module.",
            "module Data.A where",
            "¶ One and two.",
            "f' = 'x' -- | trailing",
            "-- plain");
    assertThat(importLinks(forest, "Data.A")).containsExactly("/Data.B/");
    assertThat(parts(forest, "lib.Queue"))
        .containsExactly(
            "¶ Pushes (* all *).",
            """
        let push = {|
        (** raw *)|}
        (**/**)\
        """);
    assertThat(importLinks(forest, "lib.Queue")).containsExactly("/lib.Util/");
    assertThat(parts(forest, "lib.Queue.mli")).containsExactly("val push : string");
  }

  @Test
  void pythonDocstringsAreProseButOtherStringsAreNot() {
    TestForest forest =
        forest(
                "hide = ['def _check']",
                """
        == src/pkg/__init__.py
        == src/pkg/json.py
        == src/pkg/b.py
        == src/pkg/a.py
        r'''About $\\alpha$.'''
        import json, pkg.b
        from . import (
            b as json,
        )
        def f():
            '''First $\\\\beta$.

            Second.
            '''
            g(
                '''argument'''
            )
        @cache
        def _check():
            '''Hidden.'''
        x = '''
        '''
        """)
            .built();
    assertThat(parts(forest, "pkg.a"))
        .containsExactly(
            "¶ About \\alpha.",
            "def f():",
            "¶ First \\beta.",
            "¶ Second.",
            """
            g(
                '''argument'''
            )\
        """,
            "x = '''\n'''");
    assertThat(importLinks(forest, "pkg.a")).containsExactly("/pkg.b/", "/pkg/", "/pkg.b/");
  }

  @Test
  void javaAndRust() {
    TestForest forest =
        forest(
                "hide = ['private', '#[cfg(test)]']",
                """
        == src/java/p/B.java
        == src/java/p/A.java
        import static p.B.max;
        /**
         * Uses {@code List<T>}.
         *
         * <p>More.
         */
        class A {
          /** Secret. */
          private void f() {
            g("}");
          }
          /// Modern.
          int x;
        }
        == src/geo/mod.rs
        == src/geo/point.rs
        use super::line::Line;
        == src/geo/line.rs
        == src/lib.rs
        //! The crate.
        /// # Panics
        /// Never.
        fn f<'a>(s: &'a str) { r#"
        /// " raw"# }
        mod geo;
        use crate::geo::{line, point::Point};
        #[cfg(test)]
        mod tests {
            fn t() {}
        }
        """)
            .built();
    assertThat(parts(forest, "java.p.A"))
        .containsExactly("¶ Uses List<T>.", "¶ More.", "class A {", "¶ Modern.", "  int x;\n}");
    assertThat(importLinks(forest, "java.p.A")).containsExactly("/java.p.B/");
    assertThat(parts(forest, "lib"))
        .containsExactly(
            "¶ The crate.", "§ Panics", "¶ Never.", "fn f<'a>(s: &'a str) { r#\"\n/// \" raw\"# }");
    assertThat(forest.xml("lib").expectFirst("fr|mainmatter").select("fr|tree html|pre")).isEmpty();
    assertThat(importLinks(forest, "lib"))
        .containsExactly("/geo/", "/geo/", "/geo.line/", "/geo.point/");
    assertThat(importLinks(forest, "geo.point")).containsExactly("/geo.line/");
  }

  @Test
  void otherCommentStylesCanBeConfigured() {
    TestForest forest =
        forest(
                """
        glob = '*.jl'
        doc_line = '##'
        doc_block = ['#=', '=#']
        imports = '^include\\("(\\w+)\\.jl"\\)'\
        """,
                """
        == src/a.jl
        include("b.jl")
        ## One.
        x = 1 # plain
        #= Two. =#
        == src/b.jl
        == src/c.py
        """)
            .built();
    assertThat(parts(forest, "a")).containsExactly("¶ One.", "x = 1 # plain", "¶ Two.");
    assertThat(importLinks(forest, "a")).containsExactly("/b/");
    assertThat(forest.has("output/c")).isFalse();
  }

  @Test
  void theContentsPageNestsOrdersRetitlesAndExcludes() {
    TestForest forest =
        forest(
                """
        address = 'api'
        title = 'API'
        prefix = 'm-'
        exclude = ['A.Internal', 'test/**']
        order = ['Z.Two']
        titles = { 'A.B' = 'Basics' }\
        """,
                """
        == src/A.lean
        == src/A/B.lean
        == src/A/Internal/X.lean
        == src/test/T.lean
        == src/Z/One.lean
        == src/Z/Two.lean
        """)
            .built();
    Element list = forest.html("api").expectFirst("ul.modules");
    assertThat(list.select("> li").eachText()).containsExactly("Z Z.Two Z.One", "A Basics");
    assertThat(list.select("li li a").eachAttr("href"))
        .containsExactly("/m-Z.Two/", "/m-Z.One/", "/m-A.B/");
    assertThat(forest.snapshot("output").keySet())
        .noneMatch(name -> name.contains("Internal") || name.contains("test"));
  }

  @Test
  void problemsPointIntoTheSourceOrTheSettings() {
    TestForest.Run run =
        forest(
                """
        order = ['Mian']
        [[literate]]
        folder = 'gone'\
        """,
                """
        == src/Main.java
        class A {
          /**
           * {@code x}
           * See [[nowhere]].
           */
        }
        == src/index.py
        """)
            .build();
    assertThat(run.codes())
        .contains("unknown-key", "missing-folder", "broken-link", "duplicate-address");
    assertThat(run.err()).contains("did you mean `Main`?", "src/Main.java:4:10");
  }

  @Test
  void aFileThatIsCutShortIsStillRead() {
    List<String> texts =
        List.of(
            "",
            "/--",
            "/-- a",
            "\"",
            "'''",
            "/**",
            "/** a */",
            "(**",
            "-- |",
            "///",
            "import",
            "@[",
            "#[a]\n",
            "\"\"\"\"\"\"",
            "use ",
            "from . import",
            "@x\n");
    TestForest forest = forest("hide = ['@x', '#[a]']", "");
    for (String extension : List.of("lean", "hs", "ml", "py", "java", "rs")) {
      IntStream.range(0, texts.size())
          .forEach(i -> forest.write("src/" + extension + i + "." + extension, texts.get(i)));
    }
    assertThat(forest.built().html("src").select("ul.modules a")).hasSize(6 * texts.size());
  }
}
