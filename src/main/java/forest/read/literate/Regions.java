package forest.read.literate;

import forest.base.Indentation;
import forest.base.Strings;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parts of a file between the comments {@code example: name} and {@code end: name}. */
public final class Regions {
  private static final Pattern MARKER =
      Pattern.compile(
          "(?m)^\\h*+(?://+|#+|--+|%+|;+|/\\*+|\\(\\*+|\\{-|/-+|<!--|[!'\"]|(?i:rem\\b))\\h*+(example|end)\\h*+:(.*+)\\n?");
  private static final Pattern CLOSER = Pattern.compile("(?:(?<!\\*)\\*++[/)]|-}|-/|-->)$");

  /** {@code end} is null if nothing ends the region. Both spans are whole lines. */
  public record Region(Span start, @Nullable Span end) {}

  private final SourceFile file;
  private final Map<String, List<Region>> byName = new TreeMap<>();
  private final BitSet markers = new BitSet();

  public Regions(SourceFile file) {
    this.file = file;
    for (Matcher marker = MARKER.matcher(file.text()); marker.find(); ) {
      String name =
          Strings.nfc(Strings.trim(CLOSER.matcher(Strings.trim(marker.group(2))).replaceFirst("")));
      Span line = file.span(marker.start(), marker.end());
      List<Region> known = named(name);
      if (marker.group(1).equals("example")) {
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(new Region(line, null));
      } else if (!known.isEmpty() && known.get(known.size() - 1).end() == null) {
        Span start = known.get(known.size() - 1).start();
        known.set(known.size() - 1, new Region(start, line));
        markers.set(start.start(), start.end());
        markers.set(line.start(), line.end());
      }
    }
  }

  public Set<String> names() {
    return byName.keySet();
  }

  public List<Region> named(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /**
   * The offsets of the lines that mark regions. A comment without its partner is an ordinary one.
   */
  BitSet markers() {
    return (BitSet) markers.clone();
  }

  /** The code between two markers, without other markers and without its margin. */
  public String between(Span opening, Span closing) {
    int from = opening.end();
    int to = closing.start();
    return Indentation.remove(without(markers, file.span(from, to)));
  }

  /** The text of a span, less the characters at some offsets. */
  static String without(BitSet dropped, Span span) {
    StringBuilder out = new StringBuilder();
    for (int at = span.start(); at < span.end(); at++) {
      if (!dropped.get(at)) {
        out.append(span.file().text().charAt(at));
      }
    }
    return out.toString();
  }
}
