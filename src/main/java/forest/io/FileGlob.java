package forest.io;

import forest.base.Strings;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A pattern of files. {@code *} and {@code ?} stay within a name, {@code **} crosses any number of
 * folders, none included, and braces hold alternatives.
 *
 * @param base the folder before the first wildcard
 * @param rest what a path relative to {@code base} must match
 * @param isDeep whether a match may lie in a folder below {@code base}
 */
public record FileGlob(Path base, Pattern rest, boolean isDeep) {
  /** Empty if the text is malformed. */
  public static Optional<FileGlob> parse(Path folder, String text) {
    String glob = text.replace('\\', '/');
    int wildcard = 0;
    while (wildcard < glob.length() && "*?{[".indexOf(glob.charAt(wildcard)) < 0) {
      wildcard++;
    }
    int split = glob.lastIndexOf('/', wildcard) + 1;
    String rest = split == glob.length() ? "**" : glob.substring(split);
    try {
      return Optional.of(
          new FileGlob(
              folder.resolve(glob.substring(0, split)).normalize(),
              Pattern.compile(regex(rest)),
              rest.contains("/") || rest.contains("**")));
    } catch (InvalidPathException | PatternSyntaxException e) {
      return Optional.empty();
    }
  }

  public boolean matches(Path file) {
    return file.startsWith(base)
        && rest.matcher(
                Strings.nfc(base.relativize(file).toString().replace(File.separatorChar, '/')))
            .matches();
  }

  private static String regex(String text) {
    String glob = Strings.nfc(text);
    StringBuilder out = new StringBuilder();
    int braces = 0;
    for (int i = 0; i < glob.length(); i++) {
      char c = glob.charAt(i);
      if (glob.startsWith("**/", i)) {
        out.append("(?:.*/)?");
        i += 2;
      } else if (glob.startsWith("**", i)) {
        out.append(".*");
        i++;
      } else if (glob.startsWith("[!", i)) {
        out.append("[^");
        i++;
      } else {
        braces += c == '{' ? 1 : c == '}' ? -1 : 0;
        out.append(
            switch (c) {
              case '*' -> "[^/]*";
              case '?' -> "[^/]";
              case '{' -> "(?:";
              case '}' -> ")";
              case ',' -> braces > 0 ? "|" : ",";
              default -> ".()+|^$&".indexOf(c) >= 0 ? "\\" + c : String.valueOf(c);
            });
      }
    }
    return out.toString();
  }
}
