package forest.export;

import static java.util.Objects.requireNonNull;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.tool.tex.TexLog;
import forest.write.latex.Printables.Fit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tries all formulas of a paper in one run of TeX, a line each. KaTeX accepts some that LaTeX does
 * not, and one of those must not cost the author the whole paper.
 */
final class FormulaTrial {
  private static final int MOST_RUNS = 4;
  private static final double TOLERATED_POINTS = 8;
  private static final String FINISHED = "All formulas are tried";
  private static final Pattern TOO_WIDE =
      Pattern.compile("Overfull \\\\hbox \\(([\\d.]+)pt too wide\\) detected at line (\\d+)");

  private final Map<String, Origin> formulas = new LinkedHashMap<>();
  private final Map<String, Fit> fits = new HashMap<>();

  private final Map<String, String> shrunkForms = new HashMap<>();

  Fit fitOf(String latex, String shrunk, Origin origin) {
    shrunkForms.put(latex, shrunk);
    formulas.putIfAbsent(latex, origin);
    return fits.getOrDefault(latex, Fit.FITS);
  }

  /** {@code tex} gives the log of a run on a document, or nothing if TeX cannot be run. */
  void run(String preamble, Function<String, Optional<String>> tex, Consumer<Diagnostic> report) {
    tryAll(preamble, tex, report);
    // Shrinking puts a formula in a box, where not everything can stand.
    List<String> wide =
        formulas.keySet().stream().filter(latex -> fits.get(latex) == Fit.TOO_WIDE).toList();
    FormulaTrial second = new FormulaTrial();
    wide.forEach(
        latex ->
            second.formulas.put(
                requireNonNull(shrunkForms.get(latex)), requireNonNull(formulas.get(latex))));
    second.tryAll(preamble, tex, problem -> {});
    wide.stream()
        .filter(
            latex ->
                "".equals(shrunkForms.get(latex))
                    || second.fits.get(shrunkForms.get(latex)) == Fit.REFUSED)
        .forEach(fits::remove);
  }

  private void tryAll(
      String preamble, Function<String, Optional<String>> tex, Consumer<Diagnostic> report) {
    String start = preamble + "\\begin{document}\n";
    int firstLine = (int) start.lines().count() + 1;
    for (int run = 0; run < MOST_RUNS; run++) {
      List<String> open =
          formulas.keySet().stream().filter(latex -> fits.get(latex) != Fit.REFUSED).toList();
      String document =
          open.stream()
              .map(latex -> "x " + latex.replace('\n', ' ') + " \\par\n")
              .collect(
                  Collectors.joining("", start, "\\typeout{" + FINISHED + "}\\end{document}\n"));
      String log = open.isEmpty() ? "" : tex.apply(document).orElse("");
      IntFunction<Optional<String>> atLine =
          line ->
              line >= firstLine && line - firstLine < open.size()
                  ? Optional.of(open.get(line - firstLine))
                  : Optional.empty();
      TOO_WIDE
          .matcher(log)
          .results()
          .filter(wide -> Double.parseDouble(wide.group(1)) > TOLERATED_POINTS)
          .forEach(
              wide ->
                  atLine
                      .apply(Integer.parseInt(wide.group(2)))
                      .ifPresent(latex -> fits.put(latex, Fit.TOO_WIDE)));
      if (!refuse(log, atLine, run == MOST_RUNS - 1, report)) {
        return;
      }
    }
  }

  /** An error may spill into the next formula, so that one gets another run if any is left. */
  private boolean refuse(
      String log,
      IntFunction<Optional<String>> atLine,
      boolean isLastRun,
      Consumer<Diagnostic> report) {
    int previous = -1;
    boolean doubtful = false;
    for (Matcher error = TexLog.ERROR.matcher(log); error.find(); ) {
      int line =
          error.group(1) != null && error.group(1).endsWith("trial.tex")
              ? Integer.parseInt(error.group(2))
              : previous;
      String latex = line == previous ? null : atLine.apply(line).orElse(null);
      boolean undefined = error.group(3).startsWith("Undefined control sequence");
      if (latex != null && line == previous + 1 && !undefined && !isLastRun) {
        doubtful = true;
      } else if (latex != null) {
        fits.put(latex, Fit.REFUSED);
        report.accept(
            Problem.NOT_EXPORTED
                .inTree(
                    requireNonNull(formulas.get(latex)),
                    "LaTeX refuses this formula, so the paper shows its source: "
                        + (undefined ? undefinedCommand(log, error.end()) : error.group(3)))
                .hint("mend it, or define what it needs in the `preamble` of `[paper]`"));
      }
      previous = line;
    }
    return doubtful || (previous > 0 && !log.contains(FINISHED));
  }

  /** TeX ends the line after its complaint with the command. */
  private static String undefinedCommand(String log, int from) {
    Matcher command =
        Pattern.compile("\\R.*(\\\\[A-Za-z]+) *\\R").matcher(log).region(from, log.length());
    return command.lookingAt()
        ? "`" + command.group(1) + "` is not defined"
        : "a command is not defined";
  }
}
