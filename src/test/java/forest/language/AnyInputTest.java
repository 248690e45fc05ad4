package forest.language;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.model.Tree;
import forest.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Any text gives pages of well-formed XML, and diagnostics that point into it. */
@Slow
class AnyInputTest {
  private static final String PRELUDE =
      "\\alloc\\k\\def\\f[x]{(\\x\\x)}\\def\\l[~x]{\\subtree{\\x{}}}\\def\\o{\\object[s]{[m]{\\s#n}[n]{1}}}\\xmlns:n{urn:n}";
  private static final String[] ATOMS = {
    "a",
    "b",
    "index",
    " ",
    "\n",
    "true",
    "2024-03-07",
    "<&\"]]>",
    "\u0001\u0085\uFFFF",
    "𝔸",
    "(",
    ")",
    "[",
    "]",
    "#",
    "\\%",
    "% c\n",
    "\\k",
    "\\x",
    "\\o",
    "\\o#m",
    "\\f",
    "\\get\\k",
    "\\alpha",
    "\\current-tree",
    "\\import{b}",
    "\\export{a}",
    "\\open\\query",
    "\\verb!|{%!",
    "[[a]]",
    "\\query/tag{a}",
    "\\datalog{?X}",
    "\\datalog{?X -: {\\rel/links-to ?X ?Y} # {\\rel/has-tag ?X '{a}}}",
    "http://www.w3.org/2000/xmlns/"
  };
  private static final String[] FRAMES = {
    "{@}",
    "[@]",
    "(@)",
    "#{@}",
    "##{@}",
    "[@](a)",
    "[t](@)",
    "[[@]]",
    "\\p{@}",
    "\\em{@}",
    "\\f{@}",
    "\\l{@}",
    "\\scope{@}",
    "\\def\\f[x]{@}",
    "\\def\\o{@}",
    "\\let\\x{@}",
    "\\fun[x]{@}",
    "\\namespace\\n{\\p{@}}",
    "\\subtree{\\p{@}}",
    "\\subtree[b]{\\p{@}}",
    "\\subtree[c]{\\p{@}}",
    "\\put\\k{@}",
    "\\put\\transclude/title{@}",
    "\\put?\\transclude/toc{@}",
    "\\patch{\\o}[s][x]{[n]{@}}",
    "\\call{\\scope{@}}{m}",
    "\\<html:a>[href]{@}",
    "\\<n:e>[n:a]{1}{@}",
    "\\<e>[xmlns]{@}",
    "\\title{@}",
    "\\taxon{@}",
    "\\number{@}",
    "\\parent{@}",
    "\\author{@}",
    "\\contributor/literal{@}",
    "\\date{@}",
    "\\tag{@}",
    "\\meta{@}{v}",
    "\\meta{k}{@}",
    "\\transclude{@}",
    "\\ref{@}",
    "\\tex{}{@}",
    "\\route-asset{@}",
    "\\query{@}",
    "\\query/compl{@}",
    "\\query/and{@}",
    "\\execute\\datalog{\\rel/links-to @{a} '{@}}",
    "\\footnote{@}",
    "\\equation[e]{@}",
    "\\eqref{@}",
    "\\cite{@}",
    "\\deftech{@}",
    "\\tech{@}",
    "\\table{\\tr{\\td{@}}}"
  };

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("any-input");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Provide
  Arbitrary<String> programs() {
    return nested(4);
  }

  /** Programs with a stretch cut out, which breaks their syntax anywhere. */
  @Provide
  Arbitrary<String> damaged() {
    return Combinators.combine(
            nested(3),
            Arbitraries.integers().between(0, 1000),
            Arbitraries.integers().between(1, 6),
            Arbitraries.strings().withChars("\\{}[]()%#|<>?'@-: a").ofMaxLength(3))
        .as(
            (text, at, length, filler) -> {
              int start = at % (text.length() + 1);
              return text.substring(0, start)
                  + filler
                  + text.substring(Math.min(text.length(), start + length));
            });
  }

  private static Arbitrary<String> nested(int depth) {
    Arbitrary<String> atom = Arbitraries.of(ATOMS);
    if (depth == 0) {
      return atom;
    }
    Arbitrary<String> framed =
        Combinators.combine(Arbitraries.of(FRAMES), nested(depth - 1))
            .as(
                (frame, inner) ->
                    frame.substring(0, frame.lastIndexOf('@'))
                        + inner
                        + frame.substring(frame.lastIndexOf('@') + 1));
    return Arbitraries.oneOf(atom, framed)
        .list()
        .ofMinSize(1)
        .ofMaxSize(depth + 1)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void anyProgramGivesPages(@ForAll("programs") String a, @ForAll("programs") String b) {
    check(PRELUDE + "\\p{" + a + "}\n== b.tree\n" + PRELUDE + "\\p{" + b + "}");
  }

  @Property(seed = "2", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void soDoesADamagedOne(@ForAll("damaged") String text) {
    check(PRELUDE + "\\p{" + text + "}" + text);
  }

  @Property(seed = "3", tries = 100)
  void andAnyText(@ForAll String text) {
    check("\\title{" + text + "}" + text);
  }

  @Property(seed = "4", tries = 200)
  void bracketsAndTextPrintAsTyped(@ForAll("prose") String text) {
    Sample sample = new Sample(folder, "\\p{." + text + "}");
    assertThat(sample.view("body", "a")).isEqualTo("<p>." + text + "</p>");
    assertThat(sample.diagnostics()).isEmpty();
  }

  /** Text with any brackets that make no link. */
  @Provide
  Arbitrary<String> prose() {
    return Arbitraries.strings()
        .withChars("[]() a#<&\n")
        .ofMaxLength(30)
        .filter(text -> !text.contains("](") && !text.contains("[["));
  }

  private void check(String files) {
    Sample sample = new Sample(folder, files);
    if (sample.diagnostics().stream().noneMatch(found -> found.problem() == Problem.UNCLEAR_FLAG)) {
      assertThat(sample.trees()).extracting(Tree::address).contains("a");
    }
    for (Tree tree : sample.trees()) {
      assertThat(sample.xml(tree).getTagName()).isEqualTo("fr:tree");
    }
    for (Diagnostic problem : sample.diagnostics()) {
      Span span = requireNonNull(problem.span());
      assertThat(span.end()).isBetween(span.start(), span.file().text().length());
      assertThat(problem.hints()).as(problem.message()).isNotEmpty();
    }
  }
}
