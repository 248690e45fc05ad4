package forest.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Digests;
import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.io.CacheStore;
import forest.model.Tree;
import forest.tool.Processes;
import forest.tool.ToolFailure;
import forest.tool.tex.TexLog;
import forest.tool.tex.TexRunner;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs TeX on the files of one paper, unless the result for those very files is cached. */
final class PaperCompiler {
  static final String MAIN = "main";
  private static final String CACHE = "papers";
  static final String INSTALL_HINT =
      "install TeX Live or MacTeX; on Debian and Ubuntu: `apt install latexmk texlive-latex-extra texlive-fonts-recommended lmodern texlive-xetex`";

  private final ForestConfig config;
  private final Tree tree;
  private final Duration timeLimit;
  private final boolean runsTools;
  private final CacheStore cache;
  private int trials;

  PaperCompiler(ForestConfig config, Tree tree, Duration timeLimit, boolean runsTools) {
    this.config = config;
    this.tree = tree;
    this.timeLimit = timeLimit;
    this.runsTools = runsTools;
    cache = config.cache(CACHE);
  }

  /** Empty if the PDF cannot be made, which is reported. */
  Optional<byte[]> pdf(
      Map<String, byte[]> files, String engine, Progress progress, Consumer<Diagnostic> report) {
    String name = nameOf(tree);
    String inputs = digestOf(files);
    Optional<byte[]> known = cache.get(name, inputs);
    if (known.isPresent() || !runsTools) {
      return known;
    }
    Optional<String> missing =
        Stream.of("latexmk", engine)
            .filter(program -> Processes.find(program).isEmpty())
            .findFirst();
    if (missing.isPresent()) {
      report.accept(
          Problem.EXPORT_FAILED
              .inTree(
                  tree.origin(),
                  "`"
                      + missing.get()
                      + "` cannot be found, so there is no PDF of `"
                      + tree.address()
                      + "`")
              .hint(INSTALL_HINT));
      return Optional.empty();
    }
    progress.update("Typesetting " + tree.address(), 0, 1);
    try {
      byte[] pdf = compile(files, engine, report);
      cache.put(name, inputs, pdf);
      return Optional.of(pdf);
    } catch (ToolFailure e) {
      report.accept(
          Problem.EXPORT_FAILED
              .inTree(
                  tree.origin(),
                  "`"
                      + engine
                      + "` failed on the paper of `"
                      + tree.address()
                      + "`\n"
                      + e.getMessage())
              .hint(e.hint()));
      return Optional.empty();
    }
  }

  static boolean hasMade(ForestConfig config, Tree tree) {
    return config.cache(CACHE).has(nameOf(tree));
  }

  private static String nameOf(Tree tree) {
    return "pdf " + tree.address();
  }

  private byte[] compile(Map<String, byte[]> files, String engine, Consumer<Diagnostic> report)
      throws ToolFailure {
    try (TexRunner runner = TexRunner.forPapers(config, timeLimit);
        TexRunner.Job job = runner.newJob(MAIN, files)) {
      Processes.Result result =
          job.typeset(
              "latexmk",
              "-file-line-error",
              "-norc",
              engine.equals("pdflatex") ? "-pdf" : "-" + engine,
              "-halt-on-error",
              MAIN + ".tex");
      if (result.timedOut()) {
        throw new ToolFailure(
            "it did not finish in time",
            "look for a loop in the preamble, or raise `timeout` under `[paper]`");
      }
      String log = job.logOf(result);
      reportLostCharacters(log, report);
      return job.product(".pdf")
          .filter(pdf -> result.succeeded())
          .orElseThrow(
              () ->
                  new ToolFailure(
                      TexLog.complaint(log),
                      "`forest export "
                          + tree.address()
                          + " --to latex` writes the files that TeX speaks of"));
    } catch (IOException e) {
      throw ToolFailure.of(e);
    }
  }

  /** The log of a run on a document that is only tried; empty if TeX cannot be run on it. */
  Optional<String> logOfTrial(String document, Map<String, byte[]> support, String engine) {
    Map<String, byte[]> files = new HashMap<>(support);
    files.put("trial.tex", document.getBytes(UTF_8));
    String inputs = engine + digestOf(files);
    String name = "trial " + tree.address() + " " + trials++;
    Optional<String> known = cache.get(name, inputs).map(log -> new String(log, UTF_8));
    if (known.isPresent() || !runsTools || Processes.find(engine).isEmpty()) {
      return known;
    }
    try (TexRunner runner = TexRunner.forPapers(config, timeLimit);
        TexRunner.Job job = runner.newJob("trial", files)) {
      String log =
          job.logOf(
              job.typeset(
                  engine,
                  "-file-line-error",
                  engine.equals("xelatex") ? "-no-pdf" : "-draftmode",
                  "./trial.tex"));
      // A package that is missing now may be installed by the next run.
      if (!log.contains("not found") && log.contains("Here is how much")) {
        cache.put(name, inputs, log.getBytes(UTF_8));
      }
      return Optional.of(log);
    } catch (IOException | ToolFailure e) {
      // The run on the paper itself meets the same fault, and reports it.
      return Optional.empty();
    }
  }

  private void reportLostCharacters(String log, Consumer<Diagnostic> report) {
    List<String> lost =
        Pattern.compile("Missing character: There is no (\\S+)")
            .matcher(log)
            .results()
            .map(found -> found.group(1))
            .filter(sign -> sign.charAt(0) > 127)
            .distinct()
            .limit(20)
            .toList();
    if (!lost.isEmpty()) {
      report.accept(
          Problem.NOT_EXPORTED
              .inTree(
                  tree.origin(),
                  "no font has these characters, so the PDF lacks them: " + String.join(" ", lost))
              .hint(
                  "install Noto Serif CJK and DejaVu Sans, or choose a font in the preamble: `\\newfontfamily\\forestotherfont{…}`"));
    }
  }

  private static String digestOf(Map<String, byte[]> files) {
    StringBuilder all = new StringBuilder();
    new TreeMap<>(files).forEach((name, bytes) -> all.append(name).append(Digests.md5(bytes)));
    return Digests.md5(all.toString());
  }
}
