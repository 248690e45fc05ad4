package forest.read.markdown;

import forest.read.markdown.parse.Attributes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The code of a cell, and its options. They may also stand in its first lines, as {@code #| key:
 * value}.
 */
public record CellOptions(String code, Attributes options) {
  private static final Pattern LINE =
      Pattern.compile("\\G(?:#|%%|//)\\|\\h?(?:([\\w-]++):)?(.*+)\\n?");

  public static CellOptions of(String typed, Attributes given) {
    Attributes options = given;
    int start = 0;
    for (Matcher line = LINE.matcher(typed); line.find(); start = line.end()) {
      // A line without a key goes on with a list, which may be that of the tags.
      options =
          line.group(1) == null
              ? options.withOption("tags", options.value("tags") + " " + line.group(2))
              : options.withOption(line.group(1), line.group(2));
    }
    return new CellOptions(typed.substring(start), options);
  }

  public boolean isOff(String key) {
    return options.value(key).matches("(?i)(f|false|no)\\b.*");
  }
}
