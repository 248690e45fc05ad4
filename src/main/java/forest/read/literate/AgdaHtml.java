package forest.read.literate;

import forest.base.Lazy;
import forest.base.Strings;
import forest.config.SiteUrl;
import forest.diagnostic.SourceFile;
import forest.model.CodeMark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.parser.Parser;

/** Reads the colours and the links out of a page that {@code agda --html} wrote. */
public final class AgdaHtml {
  /** Agda gives each token its position as its id, counted in code points from 1. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "<a id=\"(\\d{1,9})\"(?: href=\"([^\"#]*?)\\.\\w++(?:#(\\d{1,9}))?\")?(?: class=\"([^\"]*+)\")?>([^<]*+)</a>");

  private static final Map<String, String> KINDS =
      Strings.pairs(
          "Keyword keyword Comment comment String string Number number Symbol punctuation Pragma property Hole important "
              + "Function function Postulate function Macro function Field symbol InductiveConstructor string CoinductiveConstructor string "
              + "Datatype class-name Record class-name Primitive class-name PrimitiveType class-name Module namespace");

  /** A module, and the text of it that Agda saw, which has the same lines and columns. */
  public static final class Seen {
    private final String address;
    private final SourceFile file;
    private final SourceFile seen;
    private final Lazy<int[]> offsets;

    public Seen(String address, SourceFile file, String seenText) {
      this.address = address;
      this.file = file;
      seen = new SourceFile(file.path(), file.name(), seenText);
      offsets =
          new Lazy<>(
              () ->
                  IntStream.range(0, seenText.length())
                      .filter(at -> !Character.isLowSurrogate(seenText.charAt(at)))
                      .toArray());
    }

    /** The offset in the file; -1 if there is no such position. */
    private int offsetOf(int position) {
      int[] all = offsets.get();
      if (position < 1 || position > all.length) {
        return -1;
      }
      int line = seen.lineAt(all[position - 1]);
      return file.startOfLine(line) + all[position - 1] - seen.startOfLine(line);
    }
  }

  private AgdaHtml() {}

  /**
   * The anchor of what is defined at an offset of a file. A link to it is later led to the
   * declaration there, if there is one.
   */
  public static String anchorAt(int offset) {
    return "at-" + offset;
  }

  /**
   * The marks, with offsets in the file. Empty if the page was made from another text.
   *
   * @param modules the published ones, by the names that Agda has for them
   */
  public static Optional<List<CodeMark>> marks(String html, Seen own, Map<String, Seen> modules) {
    List<CodeMark> marks = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(html); token.find(); ) {
      List<String> classes = List.of(Objects.requireNonNullElse(token.group(4), "").split(" "));
      String text = Parser.unescapeEntities(token.group(5), false).stripTrailing();
      if (classes.contains("Background") || classes.contains("Markup") || text.isEmpty()) {
        continue;
      }
      int start = own.offsetOf(Integer.parseInt(token.group(1)));
      // Only the first line of a comment is compared, since blank lines are not passed on as they
      // are.
      if (start < 0 || !own.file.text().startsWith(text.lines().findFirst().orElse(""), start)) {
        return Optional.empty();
      }
      Seen home =
          token.group(2) == null
              ? null
              : modules.get(SiteUrl.decode(Parser.unescapeEntities(token.group(2), true)));
      int defined =
          home == null || token.group(3) == null
              ? -1
              : home.offsetOf(Integer.parseInt(token.group(3)));
      boolean isDefinition = own.equals(home) && (defined == start || defined < 0);
      String kind =
          classes.stream().map(KINDS::get).filter(Objects::nonNull).findFirst().orElse("");
      marks.add(
          new CodeMark(
              start,
              start + text.length(),
              kind,
              isDefinition && defined >= 0 ? anchorAt(start) : "",
              home == null || isDefinition
                  ? ""
                  : home.address + (defined < 0 ? "" : "#" + anchorAt(defined))));
    }
    return marks.isEmpty() ? Optional.empty() : Optional.of(marks);
  }
}
