package forest.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import forest.base.Digests;
import forest.base.Memo;
import forest.base.Progress;
import forest.base.Strings;
import forest.config.ForestConfig;
import forest.config.LiterateFolder;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.AtomicFiles;
import forest.io.CacheStore;
import forest.io.Folders;
import forest.tool.Processes;
import forest.tool.ToolFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Has Agda check the modules of a project and write their pages. It works on a copy under {@code
 * build/}, so that nothing is written beside the sources.
 */
final class AgdaRunner {
  private static final Pattern PROGRESS =
      Pattern.compile("(?m)^\\h*+(Checking|Loading|Finished|Generating HTML) .*+\\n?");
  private static final Pattern PLACE =
      Pattern.compile("(?m)^(\\S.*?\\.l?agda[.\\w]*+):(\\d{1,9})[,.](\\d{1,9})\\S*+\\s*+");

  /** A module that imports one with such an option must have it too. */
  private static final Pattern INFECTIVE =
      Pattern.compile(
          "--(?:cubical|guardedness|sized-types|rewriting|prop|two-level|guarded|cohesion|erasure)(?=\\s)");

  private static final String EVERYTHING = "forest-everything";

  private final ForestConfig config;
  private final LiterateFolder settings;
  private final boolean runsTools;
  private final Path folder;
  private final CacheStore cache;

  /**
   * What Agda has refused, by the key of the module. It is not asked again until the code changes.
   */
  private final Memo<String, Optional<Diagnostic>> failures = Memo.byEquality();

  AgdaRunner(ForestConfig config, LiterateFolder settings, boolean runsTools) {
    this.config = config;
    this.settings = settings;
    this.runsTools = runsTools;
    String name = Digests.md5(settings.address());
    folder = config.buildFolder().resolve("agda").resolve(name);
    cache = config.cache("agda-" + name);
  }

  /** The pages of some modules. One that is not cached and cannot be made is absent. */
  Map<String, String> pages(
      AgdaProject project, Set<String> wanted, Progress progress, Consumer<Diagnostic> report) {
    Map<String, String> digests = new HashMap<>();
    project
        .sources()
        .forEach(
            (name, source) -> digests.put(name, Digests.md5(source.path() + "\n" + source.text())));
    Map<String, Set<String>> closures =
        wanted.stream()
            .filter(digests::containsKey)
            .collect(Collectors.toMap(name -> name, project::closureOf));
    Function<String, String> keyOf =
        name ->
            Digests.md5(
                name
                    + project.library()
                    + requireNonNull(closures.get(name)).stream().map(digests::get).toList());
    Map<String, String> pages = new HashMap<>();
    closures
        .keySet()
        .forEach(
            name ->
                cache
                    .get(name, keyOf.apply(name))
                    .ifPresent(page -> pages.put(name, new String(page, UTF_8))));
    // A run writes the pages of all that its module imports, so the largest go first.
    List<String> missing =
        closures.keySet().stream()
            .filter(name -> !pages.containsKey(name))
            .sorted(
                Comparator.comparingInt((String name) -> -requireNonNull(closures.get(name)).size())
                    .thenComparing(name -> name))
            .toList();
    Optional<Path> agda =
        missing.isEmpty() || !runsTools ? Optional.empty() : Processes.find("agda");
    if (agda.isEmpty()) {
      if (!missing.isEmpty() && runsTools) {
        report.accept(
            Problem.TOOL_MISSING
                .at(
                    settings.span(),
                    "`agda` cannot be found, so the names in Agda code are not links")
                .withSeverity(Severity.INFO)
                .hint(
                    "install Agda, or write `agda = false` here; on Debian and Ubuntu: `apt install agda`"));
      }
      return pages;
    }
    try {
      copy(project);
      check(
          agda.get(),
          project,
          missing,
          keyOf,
          pages,
          progress.counter("Checking Agda modules", missing.size()),
          report);
    } catch (IOException e) {
      report.accept(cannotRun(e));
    }
    failures.endRound();
    return pages;
  }

  /** Adds the pages of the modules that Agda accepts, and reports those that it refuses. */
  private void check(
      Path agda,
      AgdaProject project,
      List<String> missing,
      Function<String, String> keyOf,
      Map<String, String> pages,
      Runnable finished,
      Consumer<Diagnostic> report)
      throws IOException {
    Set<String> refused = new HashSet<>();
    // One run for all is many times quicker than one for each, which is left for finding out what
    // fails.
    if (missing.size() > 1
        && failures
            .get(
                missing.stream().map(keyOf).toList().toString(),
                Optional::isPresent,
                key -> runOnAll(agda, missing, project))
            .isEmpty()) {
      collect(missing, keyOf, pages);
    }
    for (String name : missing) {
      if (!pages.containsKey(name) && Collections.disjoint(refused, project.closureOf(name))) {
        Optional<Diagnostic> failure =
            failures.get(
                keyOf.apply(name),
                Optional::isPresent,
                key -> run(agda, requireNonNull(project.sources().get(name)), project));
        failure.ifPresent(report);
        project
            .sources()
            .forEach(
                (other, source) -> {
                  if (failure
                      .map(Diagnostic::span)
                      .filter(place -> place.file().path().equals(source.original().path()))
                      .isPresent()) {
                    refused.add(other);
                  }
                });
        collect(
            failure.isPresent()
                ? List.of()
                : missing.stream().filter(project.closureOf(name)::contains).toList(),
            keyOf,
            pages);
      }
      finished.run();
    }
  }

  private void collect(
      List<String> modules, Function<String, String> keyOf, Map<String, String> pages)
      throws IOException {
    for (String module : modules) {
      Path page = folder.resolve("html").resolve(module + ".html");
      if (!pages.containsKey(module) && Files.exists(page)) {
        byte[] html = Files.readAllBytes(page);
        pages.put(module, new String(html, UTF_8));
        cache.put(module, keyOf.apply(module), html);
      }
    }
  }

  private Optional<Diagnostic> runOnAll(Path agda, List<String> modules, AgdaProject project) {
    String options =
        modules.stream()
            .flatMap(
                name ->
                    INFECTIVE.matcher(requireNonNull(project.sources().get(name)).text()).results())
            .map(MatchResult::group)
            .distinct()
            .collect(Collectors.joining(" "));
    String text =
        "{-# OPTIONS "
            + options
            + " #-}\nmodule "
            + EVERYTHING
            + " where\n"
            + modules.stream().map(name -> "import " + name + "\n").collect(Collectors.joining());
    AgdaProject.Source all =
        new AgdaProject.Source(EVERYTHING + ".agda", text, settings.span().file(), modules);
    try {
      AtomicFiles.write(folder.resolve("src").resolve(all.path()), text.getBytes(UTF_8));
      return run(agda, all, project);
    } catch (IOException e) {
      return Optional.of(cannotRun(e));
    }
  }

  /** Agda's interface files stay, so that it checks only what has changed. */
  private void copy(AgdaProject project) throws IOException {
    Path sources = Files.createDirectories(folder.resolve("src"));
    Map<Path, String> wanted = new HashMap<>();
    project
        .sources()
        .values()
        .forEach(source -> wanted.put(sources.resolve(source.path()), source.text()));
    project.library().ifPresent(text -> wanted.put(sources.resolve("forest.agda-lib"), text));
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(file -> !wanted.containsKey(file) && !file.toString().endsWith(".agdai"))
              .toList()) {
        Files.delete(file);
      }
    }
    for (Map.Entry<Path, String> file : wanted.entrySet()) {
      AtomicFiles.write(file.getKey(), file.getValue().getBytes(UTF_8));
    }
    Folders.discard(folder.resolve("html"));
  }

  private Optional<Diagnostic> run(Path agda, AgdaProject.Source source, AgdaProject project) {
    Path sources = folder.resolve("src");
    try {
      Processes.Result result =
          Processes.run(
              List.of(
                  agda.toString(),
                  "--html",
                  "--html-highlight=all",
                  "--html-dir=" + folder.resolve("html"),
                  "--include-path=.",
                  sources.resolve(source.path()).toString()),
              sources,
              Map.of(),
              settings.agda().timeLimit());
      if (result.timedOut()) {
        return Optional.of(
            Problem.AGDA_FAILED
                .at(
                    source.original().start(),
                    "Agda did not finish within "
                        + Strings.count(settings.agda().timeLimit().toSeconds(), "second")
                        + ", so the names here are not links")
                .hint("raise `timeout` under `[[literate]]`"));
      }
      return result.succeeded()
          ? Optional.empty()
          : Optional.of(
              refusal(
                  ToolFailure.quote(
                      PROGRESS.matcher(result.output()).replaceAll(""),
                      sources.toRealPath(),
                      config.root()),
                  source,
                  project));
    } catch (IOException e) {
      return Optional.of(cannotRun(e));
    }
  }

  /** Agda's complaint, at the line of the author's file. */
  private static Diagnostic refusal(String said, AgdaProject.Source checked, AgdaProject project) {
    Matcher place = PLACE.matcher(said);
    Optional<SourceFile> file =
        place.find()
            ? project.sources().values().stream()
                .filter(source -> source.path().equals(place.group(1).replace('\\', '/')))
                .map(AgdaProject.Source::original)
                .findFirst()
            : Optional.empty();
    Span span =
        file.map(
                found -> {
                  int line = Integer.parseInt(place.group(2));
                  String text =
                      found.text().substring(found.startOfLine(line), found.endOfLine(line));
                  int start =
                      found.startOfLine(line)
                          + text.offsetByCodePoints(
                              0,
                              Math.min(
                                  Math.max(0, Integer.parseInt(place.group(3)) - 1),
                                  text.codePointCount(0, text.length())));
                  return found.span(start, start);
                })
            .orElse(checked.original().start());
    return Problem.AGDA_FAILED
        .at(
            span,
            "Agda rejects this, so the names in it are not links\n"
                + (file.isPresent() ? said.substring(place.end()) : said))
        .hint("the code still shows; `agda = false` under `[[literate]]` builds without Agda");
  }

  private Diagnostic cannotRun(IOException failure) {
    ToolFailure described = ToolFailure.of(failure);
    return Problem.AGDA_FAILED
        .at(settings.span(), String.valueOf(described.getMessage()))
        .hint(described.hint());
  }
}
