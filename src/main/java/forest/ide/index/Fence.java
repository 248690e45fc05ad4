package forest.ide.index;

import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A fenced block of a Markdown note. One that is never closed runs to the end. */
public record Fence(String info, Span whole, Span body) {
  private static final Pattern LINE = Pattern.compile("(?m)^[ \\t>]*+(`{3,}+|~{3,}+)([^`\\n]*+)$");

  public static List<Fence> all(SourceFile file) {
    List<Fence> fences = new ArrayList<>();
    int length = file.text().length();
    for (Matcher line = LINE.matcher(file.text()); line.find(); ) {
      String marker = line.group(1);
      String info = line.group(2).strip();
      int start = line.start();
      int bodyStart = Math.min(line.end() + 1, length);
      boolean closed = false;
      while (!closed && line.find()) {
        closed = line.group(1).startsWith(marker) && line.group(2).isBlank();
      }
      fences.add(
          new Fence(
              info,
              file.span(start, closed ? line.end() : length),
              file.span(bodyStart, closed ? line.start() : length)));
      if (!closed) {
        break;
      }
    }
    return fences;
  }

  boolean holdsTreeLanguage() {
    return info.equals("forest");
  }
}
