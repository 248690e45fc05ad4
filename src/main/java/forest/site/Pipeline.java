package forest.site;

import forest.base.Parallel;
import forest.base.Progress;
import forest.config.ConfigKey;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.graph.Forest;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.link.Edition;
import forest.link.ForestReader;
import forest.link.ResolvedSources;
import forest.resource.Resources;
import forest.resource.math.Typesetter;
import forest.write.RenderContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * From files to a planned site. It keeps what it has read and typeset, so a second run redoes only
 * what changed. Runs must not overlap, and each needs a thread from {@link Parallel}.
 */
public final class Pipeline {

  private final Storage storage;
  private final BuildOptions options;
  private final ForestReader reader;
  private final Resources resources;
  private final PdfFiles pdfs;
  private @Nullable Forest latest;

  public Pipeline(ForestConfig config, Storage storage, BuildOptions options) {

    this.storage = storage;
    this.options = options;
    reader = new ForestReader(config, storage, options.runsTools());
    pdfs = new PdfFiles(config, storage, options);
    resources = new Resources(config, storage, options.mathEngine(), options.runsTools());
  }

  /** It lasts from run to run. */
  public Typesetter math() {
    return resources.math();
  }

  /** Looks for changes in all the forest's folders. */
  public Build run(Progress progress) {
    Forest forest = relate(reader.read(progress));
    Runnable awaitSaving = Parallel.begin(() -> reader.save(forest.withheld()));
    try {
      return finish(forest, progress);
    } finally {
      awaitSaving.run();
    }
  }

  /** The same, when it is known which files have changed. */
  public Build rerun(Collection<Path> changed, Progress progress) {
    return finish(relate(reader.reread(changed, progress)), progress);
  }

  private Forest relate(ResolvedSources sources) {
    Runnable awaitRecall =
        latest != null
            ? () -> {}
            : Parallel.begin(() -> resources.math().recallAll(sources.documents()));
    Forest forest = Forest.after(latest, sources, Edition.forWeb(options.drafts()));
    latest = forest;
    awaitRecall.run();
    return forest;
  }

  private Build finish(Forest forest, Progress progress) {
    List<Diagnostic> diagnostics = new ArrayList<>();
    if (options.has(BuildOptions.Flag.REDRAW)) {
      resources.figures().distrustCache();
    }
    Resources.Work work = resources.prepare(forest, progress, diagnostics::add);
    if (options.has(BuildOptions.Flag.KEEP_TEX)) {
      resources.figures().keepSources();
    }
    RenderContext context =
        new RenderContext(
            forest,
            resources,
            pdfs.compile(forest, resources, progress, diagnostics::add),
            options.dev());
    Site site = new Planner(context, pdfs, storage, options, diagnostics::add).plan();
    for (String address : options.renderOnly()) {
      if (forest.index().at(address).isEmpty()) {
        diagnostics.add(
            Problem.UNKNOWN_TREE
                .at(
                    (Span) null,
                    "`--render-only` names `" + address + "`, which no tree has as its address")
                .hint(
                    Spelling.hint(
                        address, forest.index().addresses(), "", "separate addresses by commas")));
      }
    }
    diagnostics.addAll(forest.diagnostics());
    nothingToBuild(forest).ifPresent(diagnostics::add);
    Stream<Diagnostic> tidy =
        Diagnostic.tidy(withoutCascades(diagnostics)).stream()
            .map(found -> forest.config().conventions().judge(found, forest.config()));
    return new Build(
        context,
        site,
        work,
        (options.has(BuildOptions.Flag.STRICT)
                ? tidy.map(d -> d.isWarning() ? d.withSeverity(Severity.ERROR) : d)
                : tidy)
            .toList());
  }

  /** A forest whose trees are all private must still be written, so that they leave the site. */
  private static Optional<Diagnostic> nothingToBuild(Forest forest) {
    ForestConfig config = forest.config();
    if (!forest.trees().isEmpty() || config.hasErrors()) {
      return Optional.empty();
    }
    if (!forest.withheld().all().isEmpty() || !forest.sources().screen().leftOut().isEmpty()) {
      return Optional.of(
          Problem.NO_TREES
              .at((Span) null, "every tree is withheld, so the site is empty")
              .withSeverity(Severity.WARNING)
              .hint("`forest list` gives the reasons"));
    }
    BiFunction<SourceKind, List<Path>, String> sought =
        (kind, folders) ->
            folders.stream()
                .map(
                    folder ->
                        folder.equals(config.root())
                            ? "."
                            : TextDecoder.nameOf(config.root(), folder))
                .collect(Collectors.joining("`, `", "`*" + kind.extension() + "` in `", "`"));
    List<String> places =
        Stream.of(
                Map.entry(SourceKind.TREE, config.trees()),
                Map.entry(SourceKind.NOTE, config.notes().folders()))
            .filter(kind -> !kind.getValue().isEmpty())
            .map(kind -> sought.apply(kind.getKey(), kind.getValue()))
            .toList();
    return Optional.of(
        Problem.NO_TREES
            .at(
                config.isImplicit() ? null : config.spanOf(ConfigKey.TREES),
                "found no tree: "
                    + (places.isEmpty()
                        ? "no folder of trees or notes is named"
                        : "looked for " + String.join(" and for ", places)))
            .hint(
                "name the folder of `.tree` files in `trees`, and that of Markdown notes in `notes`; `forest new` starts a tree"));
  }

  /** In a file that lost an import, every formula with one of its macros would be rejected too. */
  private static List<Diagnostic> withoutCascades(List<Diagnostic> all) {
    Set<String> lacking =
        all.stream()
            .filter(
                d -> d.problem() == Problem.UNKNOWN_IMPORT || d.problem() == Problem.IMPORT_CYCLE)
            .map(Pipeline::fileOf)
            .collect(Collectors.toSet());
    return all.stream()
        .filter(d -> d.problem() != Problem.BAD_FORMULA || !lacking.contains(fileOf(d)))
        .toList();
  }

  private static String fileOf(Diagnostic diagnostic) {
    return diagnostic.span() == null ? "" : diagnostic.span().file().name();
  }
}
