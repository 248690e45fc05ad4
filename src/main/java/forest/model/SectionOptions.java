package forest.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a nested tree shows. A null component was not set, and has its default. */
public record SectionOptions(
    @Nullable Boolean expanded,
    @Nullable Boolean heading,
    @Nullable Boolean toc,
    @Nullable Boolean numbered,
    boolean metadata,
    @Nullable List<Content> title,
    @Nullable List<Content> taxon) {
  public static final SectionOptions DEFAULT =
      new SectionOptions(null, null, null, null, false, null, null);

  /** A query result or an entry of the back matter. */
  public static final SectionOptions LISTED =
      DEFAULT.folded().outsideToc().unnumbered().withMetadata();

  /** A Markdown heading. */
  public static final SectionOptions UNNUMBERED = DEFAULT.unnumbered();

  public SectionOptions folded() {
    return new SectionOptions(false, heading, toc, numbered, metadata, title, taxon);
  }

  /** Left out of the contents, and so without a number. */
  public SectionOptions outsideToc() {
    return new SectionOptions(expanded, heading, false, numbered, metadata, title, taxon);
  }

  /** The body alone, as if it were written in place. */
  public SectionOptions withoutHeading() {
    return new SectionOptions(expanded, false, false, numbered, metadata, title, taxon);
  }

  SectionOptions unnumbered() {
    return new SectionOptions(expanded, heading, toc, false, metadata, title, taxon);
  }

  private SectionOptions withMetadata() {
    return new SectionOptions(expanded, heading, toc, numbered, true, title, taxon);
  }

  public boolean isExpanded() {
    return expanded == null || expanded;
  }

  public boolean showsHeading() {
    return heading == null || heading;
  }

  public boolean isInToc() {
    return toc == null || toc;
  }

  /** Whether the section takes a position among its siblings. */
  public boolean isCounted() {
    return isInToc() && (numbered == null || numbered);
  }

  List<List<Content>> parts() {
    return title == null && taxon == null
        ? List.of()
        : Stream.of(title, taxon).filter(Objects::nonNull).toList();
  }

  SectionOptions mapParts(UnaryOperator<List<Content>> change) {
    return new SectionOptions(
        expanded,
        heading,
        toc,
        numbered,
        metadata,
        title == null ? null : change.apply(title),
        taxon == null ? null : change.apply(taxon));
  }
}
