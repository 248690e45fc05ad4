package forest.ide.prose;

import forest.base.Strings;
import forest.config.ProseSettings;
import forest.config.SiteSettings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.Span;
import forest.ide.index.Snapshot;
import forest.ide.refactor.Edit;
import forest.io.TextDecoder;
import forest.model.Content;
import forest.model.Document;
import forest.model.MetaKey;
import forest.model.Tree;
import forest.tool.ToolFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks the prose of a forest's own files. It needs a thread from {@link Parallel}. */
public final class ProseCheck {
  private static final String LETTER =
      "[\\p{L}\\p{M}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}ー]]";
  static final Pattern WORD = Pattern.compile(LETTER + "++(?:['’]" + LETTER + "++)*+");

  /** The words that a language may say twice in a row. */
  private static final Map<String, String> SAID_TWICE =
      Map.of(
          "en",
          "that|had",
          "fr",
          "nous|vous",
          "de",
          "der|die|das|den|dem|sie",
          "nl",
          "dat|die|je|zijn",
          "da",
          "det|den|der");

  /** Each costs hunspell a good part of a second. */
  private static final int MOST_SUGGESTED = 50;

  private record Use(String word, Span place) {}

  private final Snapshot snapshot;
  private final Hunspell hunspell;
  private final Consumer<Diagnostic> report;
  private final ProseSettings settings;
  private final KnownWords known;
  private final PreferredTerms preferred;
  private final ProseReader reader;
  private final List<Finding> findings = new ArrayList<>();
  private final Map<String, List<Use>> usesByLanguage = new TreeMap<>();

  private ProseCheck(Snapshot snapshot, Hunspell hunspell, Consumer<Diagnostic> report) {
    this.snapshot = snapshot;
    this.hunspell = hunspell;
    this.report = report;
    settings = snapshot.config().prose();
    known = new KnownWords(snapshot, report);
    preferred = new PreferredTerms(settings.preferred());
    reader = new ProseReader(snapshot);
  }

  /** {@code report} takes what keeps the check from being complete. */
  public static List<Finding> run(
      Snapshot snapshot,
      Collection<Document> documents,
      Hunspell hunspell,
      Consumer<Diagnostic> report) {
    ProseCheck check = new ProseCheck(snapshot, hunspell, report);
    check.settings.problems().forEach(report);
    documents.forEach(check::read);
    if (Hunspell.isInstalled()) {
      check.usesByLanguage.forEach(check::spell);
    } else {
      check.reportUnchecked(
          "`hunspell` cannot be found, so spelling is not checked",
          "install it with a dictionary; on Debian and Ubuntu: `apt install hunspell hunspell-en-us`");
    }
    return check.findings;
  }

  private void read(Document document) {
    ProseText prose = reader.read(document.source());
    String text = prose.text();
    BitSet covered = new BitSet();
    findings.addAll(preferred.find(prose, text, covered));
    MatchResult before = null;
    for (MatchResult word : WORD.matcher(text).results().toList()) {
      Span place = prose.placeOf(word.start(), word.end());
      String language =
          languageAt(document.trees().get(0), place, snapshot.config().site().language());
      if (isPartOfSymbol(text, word)) {
        before = null;
        continue;
      }
      if (before != null && isDoubled(text, before, word, language)) {
        findings.add(doubled(word.group(), prose.placeOf(before.start(), before.end()), place));
      } else if (!covered.get(word.start())
          && isOrdinary(word.group())
          && !known.has(word.group())) {
        usesByLanguage
            .computeIfAbsent(language, first -> new ArrayList<>())
            .add(new Use(Strings.nfc(word.group()).replace('’', '\''), place));
      }
      before = word;
    }
  }

  /** A section may have a language of its own. */
  private static String languageAt(Tree tree, Span place, String outer) {
    String own =
        Objects.requireNonNullElse(
                SiteSettings.languageTag(tree.front().metaText(MetaKey.LANG)), outer)
            .toLowerCase(Locale.ROOT);
    for (Content.Nested nested : tree.inventory().sections()) {
      if (nested instanceof Content.Subtree section
          && section.origin().inTree().holds(place.start())) {
        return languageAt(section.tree(), place, own);
      }
    }
    return own;
  }

  /** As the "th" of "$n$-th" is, or the "nd" of "2nd". */
  private static boolean isPartOfSymbol(String text, MatchResult word) {
    String before = text.substring(Math.max(0, word.start() - 2), word.start());
    return before.matches("(?s).?[\\d" + ProseText.SYMBOL + "]|[\\d" + ProseText.SYMBOL + "][-'’]");
  }

  /** Single letters, abbreviations and names such as MathJax are in no dictionary. */
  private static boolean isOrdinary(String word) {
    return word.length() > 1 && word.codePoints().skip(1).noneMatch(Character::isUpperCase);
  }

  private boolean isDoubled(String text, MatchResult first, MatchResult second, String language) {
    String word = second.group();
    return first.group().equalsIgnoreCase(word)
        && (word.length() > 1 || first.group().equals(word))
        && Strings.trim(text.substring(first.end(), second.start())).isEmpty()
        && !text.startsWith("-", second.end())
        && !text.startsWith("-", first.start() - 1)
        && !word.toLowerCase(Locale.ROOT)
            .matches(SAID_TWICE.getOrDefault(language.split("-", 2)[0], ""))
        && !known.has(word + " " + word);
  }

  private static Finding doubled(String word, Span first, Span second) {
    Span surplus = first.file().span(Math.min(first.end(), second.end()), second.end());
    return new Finding(
        Problem.DOUBLED_WORD
            .at(second, "`" + word + "` is written twice")
            .hint("remove one; if both are meant, put the pair in the word list"),
        Strings.trim(surplus.text()).equals(word) ? List.of(new Edit(surplus, "")) : List.of(),
        "");
  }

  private void spell(String language, List<Use> uses) {
    List<String> dictionaries =
        Optional.ofNullable(
                settings
                    .dictionaries()
                    .getOrDefault(language, settings.dictionaries().get(language.split("-", 2)[0])))
            .orElseGet(() -> hunspell.dictionariesFor(language));
    if (dictionaries.isEmpty()) {
      reportUnchecked(
          "`hunspell` has no dictionary for `" + language + "`, so that spelling is not checked",
          "install one, or name one under `[prose.dictionaries]`");
      return;
    }
    try {
      Path root = snapshot.config().root();
      Set<String> unknown =
          hunspell.unknown(
              uses.stream().map(Use::word).collect(Collectors.toSet()), dictionaries, root);
      List<Use> wrong = uses.stream().filter(use -> unknown.contains(use.word())).toList();
      hunspell.prepareSuggestions(
          wrong.stream().map(Use::word).distinct().limit(MOST_SUGGESTED).toList(),
          dictionaries,
          root);
      wrong.forEach(
          use ->
              findings.add(
                  misspelling(use, hunspell.suggestions(use.word(), dictionaries), dictionaries)));
    } catch (ToolFailure e) {
      report.accept(
          Problem.TOOL_MISSING.at((Span) null, String.valueOf(e.getMessage())).hint(e.hint()));
    }
  }

  private Finding misspelling(Use use, List<String> meant, List<String> dictionaries) {
    String remedy =
        "add it to `" + TextDecoder.nameOf(snapshot.config().root(), settings.words()) + "`";
    Diagnostic problem =
        Problem.MISSPELLING
            .at(
                use.place(),
                "`"
                    + use.word()
                    + "` is not in the dictionary "
                    + String.join(" or ", dictionaries))
            .hint(
                meant.isEmpty()
                    ? "if it is right, " + remedy
                    : "did you mean `"
                        + String.join("` or `", meant)
                        + "`? If it is right, "
                        + remedy);
    boolean isPlain = WORD.matcher(use.place().text()).matches();
    return new Finding(
        problem,
        isPlain ? meant.stream().map(word -> new Edit(use.place(), word)).toList() : List.of(),
        use.word());
  }

  private void reportUnchecked(String message, String hint) {
    report.accept(
        Problem.TOOL_MISSING.at((Span) null, message).withSeverity(Severity.INFO).hint(hint));
  }
}
