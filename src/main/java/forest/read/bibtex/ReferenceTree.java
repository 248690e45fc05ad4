package forest.read.bibtex;

import forest.base.Digests;
import forest.diagnostic.Origin;
import forest.diagnostic.SourceFile;
import forest.model.Addresses;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.DateSpellings;
import forest.model.FrontMatter;
import forest.model.MetaKey;
import forest.model.Taxon;
import forest.model.Tree;
import forest.model.TreeDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the tree of a BibTeX entry. */
public final class ReferenceTree {

  private static final Pattern YEAR = Pattern.compile("(?<!\\d)\\d{4}(?!\\d)");
  private static final Pattern DATE = Pattern.compile("^\\d{4}(-\\d\\d){0,2}");
  private static final String ARXIV_ID =
      "(\\d{4}\\.\\d{4,5}(?:v\\d+)?|[a-z-]+(?:\\.[A-Z]{2})?/\\d{7}(?:v\\d+)?)";
  private static final Pattern ARXIV =
      Pattern.compile("(?i:arxiv(?:\\.org/(?:abs|pdf)/|[:.] ?)|^abs/)" + ARXIV_ID);

  private final BibEntry entry;
  private final Origin origin;
  private final FrontMatter.Builder front = new FrontMatter.Builder();

  private ReferenceTree(BibEntry entry) {
    this.entry = entry;
    origin = Origin.of(entry.span());
  }

  static Tree of(BibEntry entry) {
    return new ReferenceTree(entry).build();
  }

  /** The tree of the entry in a {@code \meta{bibtex}}, if that can be read. */
  public static Optional<Tree> ofSource(String bibtex, Origin origin) {
    SourceFile file = origin.span().file();
    return new BibParser(problem -> {})
        .parse(new SourceFile(file.path(), file.name(), bibtex)).stream()
            .findFirst()
            .map(
                entry ->
                    of(new BibEntry(entry.type(), entry.key(), entry.fields(), origin.span())));
  }

  /** The key, unless it is no address, like the URL that DataCite uses for one. */
  static String addressOf(String key) {
    if (Addresses.fault(key).isEmpty()) {
      return key;
    }
    String plain = key.replaceAll("[^A-Za-z0-9]+", "-");
    return plain.substring(0, Math.min(plain.length(), 100))
        + "-"
        + Digests.md5(key).substring(0, 6);
  }

  private Tree build() {
    String subtitle = entry.field("subtitle");
    String title = entry.field("title", "booktitle") + (subtitle.isEmpty() ? "" : ": " + subtitle);
    front
        .taxon(Content.text(Taxon.REFERENCE.title()))
        .title(title.isEmpty() ? Content.text(entry.key()) : TexField.content(title, origin));
    List<PersonName> people = PersonName.listOf(entry.field("author", "editor"), origin);
    people.forEach(
        person ->
            front.attribution(
                Attribution.literal(Attribution.Role.AUTHOR, Content.text(person.full()), origin)));
    date().ifPresent(front::date);
    meta(MetaKey.VENUE, TexField.content(venue(), origin));
    addLinks();
    meta(
        MetaKey.CITE_AS,
        Content.text(
            people.isEmpty()
                ? TexField.text(
                    entry.field("shortauthor", "organization", "institution", "shorttitle"), origin)
                : PersonName.inCitation(people)));
    meta(MetaKey.BIBTEX, Content.text(entry.source()));
    return new Tree(addressOf(entry.key()), front.build(), List.of(), origin);
  }

  private Optional<TreeDate> date() {
    Matcher date = DATE.matcher(entry.field("date"));
    Optional<TreeDate> exact = date.find() ? TreeDate.parse(date.group()) : Optional.empty();
    Matcher year = YEAR.matcher(entry.field("year", "date"));
    if (exact.isPresent() || !year.find()) {
      return exact;
    }
    String month = TexField.text(entry.field("month"), origin).toLowerCase(Locale.ROOT);
    for (int number = 1; number <= DateSpellings.MONTHS.size(); number++) {
      if (month.matches("0?" + number)
          || month.contains(
              DateSpellings.MONTHS.get(number - 1).substring(0, 3).toLowerCase(Locale.ROOT))) {
        return TreeDate.parse(year.group() + (number < 10 ? "-0" : "-") + number);
      }
    }
    return TreeDate.parse(year.group());
  }

  private String venue() {
    String journal = entry.field("journaltitle", "journal");
    String container =
        journal.isEmpty()
                && !entry.field("title").isEmpty()
                && !entry.field("title").equals(entry.field("booktitle"))
            ? entry.field("booktitle", "eventtitle")
            : journal;
    String issue = entry.field("number", "issue");
    String volume =
        entry.field("volume") + (issue.isEmpty() || journal.isEmpty() ? "" : "(" + issue + ")");
    String series =
        journal.isEmpty() && !entry.field("series").isEmpty()
            ? entry.field("series") + " " + volume
            : "";
    String kind =
        switch (entry.type()) {
          case "phdthesis" -> "PhD thesis";
          case "mastersthesis" -> "Master's thesis";
          case "techreport", "report" -> "Technical report " + issue;
          case "thesis" -> entry.field("type").matches("phd.*") ? "PhD thesis" : "Thesis";
          default -> "";
        };
    return Stream.of(
            journal.isEmpty() ? container : journal + " " + volume,
            series,
            kind,
            journal.isEmpty()
                ? entry.field("publisher", "school", "institution", "organization", "howpublished")
                : "",
            entry.field("pages").replaceAll(" *-+ *", "--"))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private void addLinks() {
    String doi =
        TexField.identifier(entry.field("doi")).replaceFirst("(?i)^(https?://[^/]*/|doi: ?)", "");
    meta(MetaKey.DOI, Content.text(doi));
    String arxiv = arxivId();
    meta(MetaKey.EXTERNAL, Content.text(arxiv.isEmpty() ? "" : "https://arxiv.org/abs/" + arxiv));
    String url = TexField.identifier(entry.field("url"));
    boolean repeats =
        (!doi.isEmpty() && url.contains("doi.org/"))
            || (!arxiv.isEmpty() && url.contains("arxiv.org/"));
    meta(MetaKey.EXTERNAL, Content.text(repeats ? "" : url));
  }

  private String arxivId() {
    String eprint = TexField.identifier(entry.field("eprint"));
    String archive = entry.field("archiveprefix", "eprinttype");
    if (eprint.matches(ARXIV_ID) && (archive.isEmpty() || archive.equalsIgnoreCase("arxiv"))) {
      return eprint;
    }
    return Stream.of("eprint", "url", "doi", "journal", "journaltitle", "volume", "number", "note")
        .flatMap(name -> ARXIV.matcher(TexField.identifier(entry.field(name))).results())
        .map(found -> found.group(1))
        .findFirst()
        .orElse("");
  }

  private void meta(MetaKey key, List<Content> value) {
    if (!value.isEmpty()) {
      front.meta(key, value);
    }
  }
}
