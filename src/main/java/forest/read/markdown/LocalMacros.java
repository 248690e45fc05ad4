package forest.read.markdown;

import forest.tex.TexScanner;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A formula that holds nothing but definitions gives them to the later formulas of its note. */
final class LocalMacros {
  private static final String DEFINER =
      "\\\\(?:(?:re)?newcommand|def|DeclareMathOperator)\\b\\*?\\s*+";
  private static final Pattern NAME = Pattern.compile(DEFINER + "\\{?\\s*+(\\\\[A-Za-z]++)");
  private static final Pattern OUTLINE =
      Pattern.compile("(?:" + DEFINER + "(?:\\\\[A-Za-z]++)?+[\\s\\d#\\[\\]]*+)++");
  private static final Pattern COMMAND = Pattern.compile("\\\\[A-Za-z]++");
  private static final int LONGEST = 20_000;

  private final Set<String> names = new HashSet<>();
  private final StringBuilder definitions = new StringBuilder();

  /**
   * The formula with the definitions before it, if it uses any; empty if it has nothing to show.
   */
  Optional<String> apply(String tex) {
    String bare = tex.strip();
    if (bare.isEmpty()) {
      return Optional.empty();
    }
    if (NAME.matcher(bare).lookingAt()
        && definitions.length() + bare.length() < LONGEST
        && OUTLINE.matcher(outsideBraces(bare)).matches()) {
      NAME.matcher(bare).results().forEach(found -> names.add(found.group(1)));
      definitions.append(bare);
      return Optional.empty();
    }
    boolean usesOne =
        !names.isEmpty()
            && COMMAND.matcher(tex).results().anyMatch(command -> names.contains(command.group()));
    return Optional.of(usesOne ? definitions + tex : tex);
  }

  /** Empty if the braces do not balance. */
  private static String outsideBraces(String tex) {
    StringBuilder outside = new StringBuilder();
    TexScanner tokens = new TexScanner(tex, TexScanner.Rules.TEX);
    while (tokens.next()) {
      boolean isOutside =
          tokens.depth() == 0 && !tokens.is('{') && !tokens.is('}') && !tokens.is("\\\\");
      outside.append(isOutside ? tokens.token() : " ");
    }
    return tokens.open() == 0 ? outside.toString() : "";
  }
}
