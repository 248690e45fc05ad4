package forest.read.literate;

import static java.util.Objects.requireNonNull;

import forest.base.Strings;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.model.CodeMark;
import forest.model.Content;
import forest.model.Declaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cuts the code of a module into blocks, and gives each declaration its anchor. */
final class ModuleCode {
  private static final int LONGEST_STATEMENT = 200;

  private final ModuleText text;
  private final SourceFile file;
  private final BitSet dropped;
  private final Set<String> takenIds;
  private final Map<Declared, String> ids = new LinkedHashMap<>();

  /** By their offsets in the file. */
  private final NavigableMap<Integer, CodeMark> marks = new TreeMap<>();

  /** The lines of each outermost declaration, with its comments, by their starts. */
  private final NavigableMap<Integer, Extent> extents = new TreeMap<>();

  record Extent(Declared declared, Span lines) {}

  /**
   * @param dropped the offsets of what is not shown
   * @param checked what Agda says of the code
   * @param takenIds those of the page's headings
   */
  ModuleCode(ModuleText text, BitSet dropped, List<CodeMark> checked, Set<String> takenIds) {
    this.text = text;
    this.dropped = dropped;
    this.takenIds = new HashSet<>(takenIds);
    file = text.file;
    checked.forEach(mark -> marks.put(mark.start(), mark));
    Set<Integer> attached =
        text.comments().stream()
            .filter(DocComment::isAttached)
            .map(comment -> comment.whole().start())
            .collect(Collectors.toSet());
    Set<Integer> ofModule =
        text.comments().stream()
            .filter(comment -> !comment.isAttached())
            .map(comment -> comment.whole().start())
            .collect(Collectors.toSet());
    int done = 0;
    for (Declared declared : text.declarations()) {
      if (dropped.get(declared.written().start())) {
        continue;
      }
      String id = idFor(text.fullName(declared));
      ids.put(declared, id);
      boolean isOutermost =
          declared.rank() != Declaration.Rank.MEMBER
              && file.startOfLine(declared.code().line()) >= done;
      if (isOutermost) {
        Span lines = file.span(startOf(declared, done, attached, ofModule), endOf(declared));
        extents.put(lines.start(), new Extent(declared, lines));
        done = lines.end();
      }
      mark(declared.written(), isOutermost ? "" : id);
    }
  }

  /** What the module declares, for the tree at an address. */
  List<Declaration> declarations(String address) {
    return ids.entrySet().stream()
        .map(
            entry -> {
              Declared declared = entry.getKey();
              return new Declaration(
                  text.fullName(declared),
                  text.module(),
                  text.language.name(),
                  declared.kind(),
                  declared.rank(),
                  address,
                  entry.getValue(),
                  statementOf(declared),
                  declared.written());
            })
        .toList();
  }

  /** The extents that start within a range, cut off at its end. */
  List<Extent> extentsIn(Span range) {
    return extents.subMap(range.start(), range.end()).values().stream()
        .map(
            extent ->
                new Extent(
                    extent.declared(),
                    file.span(extent.lines().start(), Math.min(range.end(), extent.lines().end()))))
        .toList();
  }

  /** The element that a link to a declaration leads to, and that its preview shows. */
  Content wrap(Declared declared, List<Content> content) {
    return Content.Element.html("div", content)
        .with("class", "declaration")
        .with("id", requireNonNull(ids.get(declared)));
  }

  /** One block, or none if all of the range is blank or hidden. */
  List<Content> block(Span range) {
    int[] offsets = shownOffsets(range);
    if (offsets.length == 0) {
      return List.of();
    }
    StringBuilder code = new StringBuilder();
    List<CodeMark> own = new ArrayList<>();
    for (int i = 0; i < offsets.length; i++) {
      code.append(file.text().charAt(offsets[i]));
      CodeMark mark = marks.get(offsets[i]);
      int end = mark == null ? 0 : i + mark.end() - mark.start();
      if (mark != null && end <= offsets.length && offsets[end - 1] == mark.end() - 1) {
        own.add(new CodeMark(i, end, mark.kind(), mark.id(), mark.target()));
      }
    }
    return List.of(
        new Content.CodeBlock(
            text.language.name(), code.toString(), List.copyOf(own), Origin.of(range)));
  }

  /** Without blank lines at either end. What was taken out leaves no gap. */
  private int[] shownOffsets(Span range) {
    String all = file.text();
    int[] kept =
        IntStream.range(range.start(), range.end()).filter(at -> !dropped.get(at)).toArray();
    int from = 0;
    int to = kept.length;
    while (to > 0 && Character.isWhitespace(all.charAt(kept[to - 1]))) {
      to--;
    }
    while (from < to && Character.isWhitespace(all.charAt(kept[from]))) {
      from++;
    }
    // The first line keeps its indentation, unless a comment stood before it.
    int lineStart = from < to ? file.startOfLine(file.lineAt(kept[from])) : 0;
    while (from > 0 && from < to && lineStart >= range.start() && kept[from - 1] >= lineStart) {
      from--;
    }
    boolean hasGaps = kept.length < range.end() - range.start();
    IntStream.Builder shown = IntStream.builder();
    for (int i = from, end; i < to; i = end) {
      end = i + 1;
      while (all.charAt(kept[i]) == '\n' && all.charAt(kept[end]) == '\n') {
        end++;
      }
      Arrays.stream(kept, i, hasGaps && end - i > 3 ? i + 2 : end).forEach(shown);
    }
    return shown.build().toArray();
  }

  private String idFor(String name) {
    String id = name.replaceAll("[\\s#%]", "-");
    while (!takenIds.add(id)) {
      id += "-";
    }
    return id;
  }

  /** Gives a name its anchor, in place of the one that Agda's links would use. */
  private void mark(Span name, String id) {
    CodeMark known = marks.get(name.start());
    Map.Entry<Integer, CodeMark> before = marks.lowerEntry(name.end());
    if (known != null) {
      marks.put(
          name.start(), new CodeMark(known.start(), known.end(), known.kind(), id, known.target()));
    } else if (!id.isEmpty() && (before == null || before.getValue().end() <= name.start())) {
      marks.put(name.start(), new CodeMark(name.start(), name.end(), "", id, ""));
    }
  }

  /** A declaration takes in its docstring, and the comments that stand directly above it. */
  private int startOf(
      Declared declared, int earliest, Set<Integer> docstrings, Set<Integer> ofModule) {
    int start = file.startOfLine(declared.code().line());
    for (Span comment :
        text.scanned
            .all()
            .subMap(Math.min(earliest, start), true, start, false)
            .descendingMap()
            .values()) {
      int lineStart = file.startOfLine(comment.line());
      String gap = comment.end() > start ? "" : file.text().substring(comment.end(), start);
      boolean isAbove =
          gap.isBlank()
              && (docstrings.contains(comment.start())
                  || gap.indexOf('\n') == gap.lastIndexOf('\n'));
      if (!isAbove
          || ofModule.contains(comment.start())
          || lineStart < earliest
          || (comment.end() <= start
              && !file.text().substring(lineStart, comment.start()).isBlank())) {
        break;
      }
      start = lineStart;
    }
    return start;
  }

  /**
   * It also takes in a comment that starts on its last line, and Haddock's {@code -- ^} after it.
   */
  private int endOf(Declared declared) {
    int end = file.endOfLine(file.lineAt(declared.code().end()));
    for (Span comment :
        text.scanned.all().tailMap(file.startOfLine(file.lineAt(end)), true).values()) {
      if (comment.start() > end
          && !(DocComment.followsItsSubject(comment)
              && file.text().substring(end, comment.start()).isBlank())) {
        break;
      }
      end = Math.max(end, file.endOfLine(file.lineAt(comment.end())));
    }
    return end;
  }

  /** It holds no comment, since a docstring may be hidden. */
  private String statementOf(Declared declared) {
    int start = declared.written().start();
    int end = Math.min(declared.code().end(), start + LONGEST_STATEMENT);
    // The rest of it may stand in a block that is not shown.
    end =
        text.blocks.stream()
            .filter(block -> block.holds(start))
            .map(Span::end)
            .reduce(end, Math::min);
    end -= end < file.text().length() && Character.isLowSurrogate(file.text().charAt(end)) ? 1 : 0;
    String code =
        Regions.without(
            dropped, new SourceFile(file.path(), file.name(), text.skeleton()).span(start, end));
    return Strings.collapse(
            code.split(":=|\\swhere\\b|:\\s*\"\"\"|\\n(?=\\S)", 2)[0].replaceAll("\"+", "\"…\""))
        .strip();
  }
}
