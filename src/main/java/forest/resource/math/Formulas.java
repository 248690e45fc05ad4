package forest.resource.math;

import forest.base.Parallel;
import forest.config.ForestConfig;
import forest.model.Content;
import forest.model.Tree;
import forest.tex.MathMacros;
import forest.tool.script.Answer;
import forest.tool.script.AnswerCache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The formulas that were typeset with one set of macros, in memory and on disk. */
final class Formulas {
  /** The caches for other macros or another KaTeX that are kept, for an edit that is undone. */
  private static final int MOST_OTHER_CACHES = 2;

  final MathMacros macros;

  /** The trees whose formulas were all known and accepted when last looked at. */
  Set<Tree> sound = Set.of();

  private final Path folder;
  private final AnswerCache cache;
  private final Supplier<Map<String, Answer>> stored;
  private final Map<String, Typeset> inline = new ConcurrentHashMap<>();
  private final Map<String, Typeset> display = new ConcurrentHashMap<>();
  private final Map<String, Typeset> outdated = new HashMap<>();

  Formulas(ForestConfig config, MathMacros macros, @Nullable Formulas before) {
    this.macros = macros;
    folder = config.buildFolder().resolve("math").resolve(MathScript.fingerprint(macros));
    AnswerCache onDisk = new AnswerCache(folder);
    cache = onDisk;
    stored = Parallel.start(onDisk::load);
    if (before != null) {
      outdated.putAll(before.outdated);
      before.inline.forEach(
          (tex, typeset) -> outdated.put(MathScript.request(tex, false), typeset));
      before.display.forEach(
          (tex, typeset) -> outdated.put(MathScript.request(tex, true), typeset));
    }
  }

  /** By TeX source. */
  Map<String, Typeset> known(boolean isDisplay) {
    return isDisplay ? display : inline;
  }

  /**
   * Falls back on earlier macros, since a preview goes on serving the last site while it makes the
   * next.
   */
  @Nullable Typeset latest(Content.Formula formula) {
    Typeset typeset = known(formula.display()).get(formula.tex());
    return typeset != null
        ? typeset
        : outdated.get(MathScript.request(formula.tex(), formula.display()));
  }

  @Nullable Answer stored(String request) {
    return stored.get().get(request);
  }

  void save(Map<String, Answer> fresh) throws IOException {
    if (fresh.isEmpty()) {
      return;
    }
    cache.save(fresh);
    File[] others =
        folder
            .resolveSibling("")
            .toFile()
            .listFiles(
                file -> file.getName().startsWith("katex-") && !file.toPath().equals(folder));
    if (others != null) {
      Stream.of(others)
          .sorted(Comparator.comparingLong(File::lastModified).reversed())
          .skip(MOST_OTHER_CACHES)
          .forEach(other -> new AnswerCache(other.toPath()).discard());
    }
  }
}
