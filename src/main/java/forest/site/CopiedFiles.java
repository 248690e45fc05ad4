package forest.site;

import forest.config.ForestConfig;
import forest.config.ForesterTheme;
import forest.config.LeftOutFiles;
import forest.config.Publishing;
import forest.config.SourceFolders;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.graph.Forest;
import forest.io.GitLeftovers;
import forest.io.SourceKind;
import forest.io.Storage;
import forest.io.TextDecoder;
import forest.read.markdown.Media;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Copies the theme folder and, as Forester 4 does, the asset folders: whole, but for what is
 * private.
 */
final class CopiedFiles {
  /** What a host or a browser asks for by name. */
  private static final Pattern WELL_KNOWN =
      Pattern.compile("favicon\\.\\w+|CNAME|robots\\.txt|_redirects|_headers");

  private static final Pattern MAKES_THEME = Pattern.compile(".*\\.(mustache|xsl|css|js)");

  /** {@code name} is its path under the site root. */
  private record Candidate(Storage.Entry entry, String name, boolean isTheme) {
    Path file() {
      return entry.path();
    }
  }

  private final Plan plan;
  private final ForestConfig config;
  private final Forest forest;
  private final Map<Path, String> withheld = new HashMap<>();

  private CopiedFiles(Plan plan) {
    this.plan = plan;
    config = plan.context().config();
    forest = plan.context().forest();
  }

  static void addTo(Plan plan) {
    CopiedFiles copies = new CopiedFiles(plan);
    List<Candidate> candidates = new ArrayList<>();
    if (copies.config.isForester4()) {
      copies
          .config
          .assets()
          .forEach(folder -> candidates.addAll(copies.list(folder, /* isTheme= */ false)));
    }
    if (plan.options().theme()) {
      candidates.addAll(copies.ofTheme());
    }
    if (!candidates.isEmpty()) {
      copies.add(candidates);
    }
  }

  private List<Candidate> list(Path folder, boolean isTheme) {
    return new SourceFolders(config, plan.storage())
        .list(folder, plan.report()).stream()
            .map(entry -> new Candidate(entry, TextDecoder.nameOf(folder, entry.path()), isTheme))
            .toList();
  }

  /** Among notes, a folder may be called `theme` for any reason. */
  private List<Candidate> ofTheme() {
    List<Candidate> all = list(config.theme(), /* isTheme= */ true);
    boolean holdsNotes =
        all.stream()
            .anyMatch(
                candidate ->
                    SourceKind.NOTE.matches(candidate.name())
                        && !candidate.name().equalsIgnoreCase("README.md"));
    if (config.notes().folders().stream().noneMatch(config.theme()::startsWith)
        || (!holdsNotes
            && all.stream()
                .anyMatch(candidate -> MAKES_THEME.matcher(candidate.name()).matches()))) {
      return all;
    }
    all.stream()
        .filter(candidate -> !WELL_KNOWN.matcher(candidate.name()).matches())
        .forEach(
            candidate ->
                withheld.put(
                    candidate.file(),
                    "its folder lies among the notes, and does not look like a theme"));
    return all;
  }

  private void add(List<Candidate> all) {
    // Where a folder is shared with trees, copying their files would publish the private ones.
    Set<Path> sources = new HashSet<>(forest.sources().screen().leftOut().keySet());
    forest.sources().withDisplaced().forEach(document -> sources.add(document.source().path()));
    List<Candidate> candidates =
        all.stream().filter(candidate -> !sources.contains(candidate.file())).toList();
    candidates.forEach(
        candidate ->
            forest
                .sources()
                .screen()
                .whyWithheld(candidate.file())
                .ifPresent(reason -> withheld.put(candidate.file(), reason)));
    withholdPrivate(
        candidates.stream().filter(candidate -> !withheld.containsKey(candidate.file())).toList());
    Set<Path> named = plan.site().copied();
    for (Candidate candidate : candidates) {
      String reason = withheld.get(candidate.file());
      if (reason == null && !WebFiles.isThemeInput(candidate.name()) && !isForOtherXml(candidate)) {
        copy(candidate);
      } else if (reason != null
          && !named.contains(candidate.file())
          && !WebFiles.isThemeInput(candidate.name())) {
        plan.site().withhold(new Site.Withheld(candidate.file(), candidate.name(), reason));
      }
    }
    LeftOutFiles.describe(
            config.root(),
            plan.site().withheld().stream()
                .collect(
                    Collectors.toMap(
                        Site.Withheld::file, Site.Withheld::reason, (first, second) -> first)))
        .forEach(plan.report());
  }

  private void withholdPrivate(List<Candidate> candidates) {
    // A theme's styles and fonts are there for every page.
    List<Candidate> doubtful =
        candidates.stream()
            .filter(
                candidate ->
                    !WELL_KNOWN.matcher(candidate.name()).matches()
                        && (!candidate.isTheme() || Media.isMedia(candidate.name())))
            .toList();
    if (doubtful.isEmpty()) {
      return;
    }
    FileUses uses =
        new FileUses(
            forest,
            plan.storage(),
            candidates.stream()
                .collect(
                    Collectors.toMap(Candidate::file, Candidate::name, (first, second) -> first)));
    Set<Path> inPrivateText = uses.byPrivateText();
    Map<Path, String> reasons = new HashMap<>();
    for (Candidate candidate : doubtful) {
      if (inPrivateText.contains(candidate.file())) {
        reasons.put(candidate.file(), "only private text uses it");
      } else if (!candidate.isTheme()
          && forest.sources().screen().publishing(candidate.file()).orElse(Publishing.ALL)
              == Publishing.MARKED) {
        reasons.put(candidate.file(), "no marked tree uses it");
      }
    }
    if (!reasons.isEmpty()) {
      reasons
          .keySet()
          .removeAll(
              uses.bySite(
                  candidates.stream()
                      .map(Candidate::file)
                      .filter(file -> !reasons.containsKey(file))
                      .toList()));
      withheld.putAll(reasons);
    }
  }

  /** Forester 4's style sheet would show nothing of our XML, so ours takes its place. */
  private boolean isForOtherXml(Candidate candidate) {
    return candidate.name().equals("default.xsl")
        && config.output().xml()
        && ForesterTheme.versionOf(
                    Objects.requireNonNull(candidate.file().getParent()), plan.storage())
                .or(() -> ForesterTheme.versionOf(config.theme(), plan.storage()))
                .orElse(5)
            == 4;
  }

  private void copy(Candidate candidate) {
    GitLeftovers.checkCopy(plan.storage(), config.root(), candidate.entry(), plan.report());
    if (!plan.site().add(candidate.name(), new SiteFile.Copied(candidate.file()))
        && !(plan.site().files().get(candidate.name()) instanceof SiteFile.Copied)) {
      plan.report()
          .accept(
              Problem.FILE_SKIPPED
                  .at(
                      (Span) null,
                      "`"
                          + TextDecoder.nameOf(config.root(), candidate.file())
                          + "` is not copied, because the site has its own `"
                          + candidate.name()
                          + "`")
                  .hint("rename or remove the file"));
    }
  }
}
