package forest.config;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whose conventions a command keeps. All that differs under the name {@code forester} is here. */
public final class Conventions {
  public static final Conventions OWN = new Conventions(null);

  /** Forester 6's language server shows its preview here. */
  public static final int PREVIEW_PORT = 8080;

  private static final Pattern READ_BY_FORESTER = Pattern.compile("forest(\\.(trees|assets))?");
  private static final Pattern READ_BY_FORESTER_5 =
      Pattern.compile("forest\\.(url|home|foreign.*)");

  /** Null for our own conventions. */
  private final @Nullable Path workingFolder;

  private Conventions(@Nullable Path workingFolder) {
    this.workingFolder = workingFolder;
  }

  public static Conventions ofForester(Path workingFolder) {
    return new Conventions(workingFolder);
  }

  /** Whether an option may be cut short, as in {@code --pre} for {@code --prefix}. */
  public boolean abbreviatesOptions() {
    return isForester();
  }

  /** The port on which the language server shows a preview unasked. */
  public Optional<Integer> previewPort() {
    return isForester() ? Optional.of(PREVIEW_PORT) : Optional.empty();
  }

  /** Whether {@code query all} prints an object, and not an array. */
  public boolean keysTreesByAddress(ForestConfig config) {
    return isForester() && config.isForester4();
  }

  /** A diagnostic with the severity that it has here. What Forester lets pass is a warning. */
  public Diagnostic judge(Diagnostic found, ForestConfig config) {
    Span place = found.span();
    boolean isOfIgnoredKey =
        (found.problem() == Problem.MISSING_ASSET || found.problem() == Problem.BAD_ADDRESS)
            && place != null
            && place.file().path().equals(config.file());
    return isForester()
            && found.isError()
            && (found.problem() == Problem.DUPLICATE_ADDRESS || isOfIgnoredKey)
        ? found.withSeverity(Severity.WARNING)
        : found;
  }

  /** Whether a bad value of a key, given with its table, is only a warning. */
  boolean forgives(String key, boolean isForester4) {
    return isForester()
        && !READ_BY_FORESTER.matcher(key).matches()
        && (isForester4 || !READ_BY_FORESTER_5.matcher(key).matches());
  }

  /** Where the paths of a Forester 4 forest start, if that is not beside its configuration. */
  Optional<Path> rootOfForester4() {
    return Optional.ofNullable(workingFolder);
  }

  /** The site root as a folder under the output. */
  String siteFolder(SiteUrl url, boolean isForester4) {
    return isForester() && isForester4 ? "" : url.folder();
  }

  private boolean isForester() {
    return workingFolder != null;
  }
}
