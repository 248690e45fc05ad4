package forest.io;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds what git leaves in place of an author's work: conflict markers, and the pointers of Git
 * LFS.
 */
public final class GitLeftovers {
  private static final Pattern MARKER = Pattern.compile("(?m)^(?:<{7}(?: .*)?|>{7} \\S.*)$");
  private static final String POINTER = "version https://git-lfs.github.com/spec/";

  /** The format of pointers allows no more. */
  private static final int LARGEST_POINTER = 1024;

  private GitLeftovers() {}

  static void findIn(SourceFile file, Consumer<Diagnostic> report) {
    String text = file.text();
    if (text.startsWith(POINTER)) {
      report.accept(pointer(file));
    }
    if (!text.contains("<<<<<<<") && !text.contains(">>>>>>> ")) {
      return;
    }
    boolean isOpen = false;
    for (Matcher marker = MARKER.matcher(text); marker.find(); ) {
      boolean opens = marker.group().startsWith("<");
      if (opens || !isOpen) {
        report.accept(
            Problem.MERGE_CONFLICT
                .at(
                    file.span(marker.start(), marker.end()),
                    "a merge conflict is left in `" + file.name() + "`")
                .hint(
                    "keep one version, and delete the lines of `<<<<<<<`, `=======` and `>>>>>>>`"));
      }
      isOpen = opens;
    }
  }

  /** Reports a file that is published as it is, if it is only a pointer. */
  public static void checkCopy(
      Storage storage, Path root, Storage.Entry entry, Consumer<Diagnostic> report) {
    if (entry.size() > POINTER.length() && entry.size() < LARGEST_POINTER) {
      SourceFile file = TextDecoder.read(storage, root, entry, notText -> {});
      if (file.text().startsWith(POINTER)) {
        report.accept(pointer(file));
      }
    }
  }

  /**
   * Some problems without the conflict markers that a text merely quotes. {@code code} is asked
   * only if there are any.
   */
  public static List<Diagnostic> outside(Supplier<List<Span>> code, List<Diagnostic> problems) {
    if (problems.isEmpty()
        || problems.stream().noneMatch(found -> found.problem() == Problem.MERGE_CONFLICT)) {
      return problems;
    }
    List<Span> quoted = code.get();
    return problems.stream()
        .filter(
            found ->
                found.problem() != Problem.MERGE_CONFLICT
                    || quoted.stream()
                        .noneMatch(
                            span -> span.holds(Objects.requireNonNull(found.span()).start())))
        .toList();
  }

  private static Diagnostic pointer(SourceFile file) {
    return Problem.LFS_POINTER
        .at(
            file.start(),
            "`" + file.name() + "` is only a pointer of Git LFS, without the file's content")
        .hint("run `git lfs pull`; in a GitHub workflow, give the checkout step `lfs: true`");
  }
}
