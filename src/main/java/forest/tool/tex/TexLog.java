package forest.tool.tex;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads what TeX says about a run. */
public final class TexLog {
  /** A line on which TeX reports an error: the file, the line in it and the complaint. */
  public static final Pattern ERROR = Pattern.compile("(?m)^(?:(\\S+?):(\\d+):|!) (.*)");

  private static final Pattern END =
      Pattern.compile(
          "(Here is how much|No pages of output|Output written|Transcript written|Type X to quit).*");

  /** TeX's offers to talk are of no use here. */
  private static final Pattern ADVICE =
      Pattern.compile("See the.* for explanation.*|Type +H <return>.*| \\.\\.\\. *");

  private static final int QUOTED_LINES = 8;

  private TexLog() {}

  /** The first error, or else the last lines. */
  public static String complaint(String log) {
    Matcher error = ERROR.matcher(log);
    boolean found = error.find();
    List<String> lines =
        log.substring(found ? error.start() : 0)
            .lines()
            .takeWhile(line -> !END.matcher(line).matches())
            .filter(line -> !line.isBlank() && !ADVICE.matcher(line).matches())
            .toList();
    return lines.stream()
        .skip(found ? 0 : Math.max(0, lines.size() - QUOTED_LINES))
        .limit(QUOTED_LINES)
        .collect(Collectors.joining("\n"));
  }
}
