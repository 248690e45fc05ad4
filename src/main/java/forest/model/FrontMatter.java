package forest.model;

import forest.base.Strings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a tree declares about itself.
 *
 * @param anchor the id that an unnamed section asks for on a page, for links to {@code #anchor}
 * @param describes the URIs of the things that the tree is about
 */
public record FrontMatter(
    @Nullable List<Content> title,
    @Nullable List<Content> taxon,
    @Nullable String number,
    @Nullable Mention parent,
    @Nullable String anchor,
    List<Attribution> attributions,
    List<TreeDate> dates,
    List<List<Content>> tags,
    List<Meta> metas,
    List<Mention> describes) {
  public static final FrontMatter EMPTY = new Builder().build();

  /** The value of the last meta with this key. */
  public Optional<List<Content>> meta(MetaKey key) {
    for (int i = metas.size() - 1; i >= 0; i--) {
      if (metas.get(i).key().equals(key.key())) {
        return Optional.of(metas.get(i).value());
      }
    }
    return Optional.empty();
  }

  /** The values of all metas with this key. */
  public List<List<Content>> metas(MetaKey key) {
    return metas.isEmpty()
        ? List.of()
        : metas.stream().filter(meta -> meta.key().equals(key.key())).map(Meta::value).toList();
  }

  /** The value of the last meta with this key, as trimmed plain text; empty if there is none. */
  public String metaText(MetaKey key) {
    return metas.isEmpty()
        ? ""
        : meta(key).map(value -> Strings.trim(PlainText.of(value))).orElse("");
  }

  public Optional<TreeDate> latestDate() {
    return dates.size() == 1
        ? Optional.of(dates.get(0))
        : dates.stream().max(Comparator.naturalOrder());
  }

  /** Every sequence of content in the front matter. */
  public List<List<Content>> parts() {
    List<List<Content>> parts = new ArrayList<>(tags);
    if (title != null) {
      parts.add(title);
    }
    if (taxon != null) {
      parts.add(taxon);
    }
    for (Attribution attribution : attributions) {
      parts.add(attribution.name());
    }
    for (Meta meta : metas) {
      parts.add(meta.value());
    }
    return parts;
  }

  FrontMatter mapParts(UnaryOperator<List<Content>> change) {
    return new FrontMatter(
        title == null ? null : change.apply(title),
        taxon == null ? null : change.apply(taxon),
        number,
        parent,
        anchor,
        attributions.stream()
            .map(a -> new Attribution(a.role(), a.target(), change.apply(a.name()), a.origin()))
            .toList(),
        dates,
        tags.stream().map(change).toList(),
        metas.stream().map(meta -> new Meta(meta.key(), change.apply(meta.value()))).toList(),
        describes);
  }

  public FrontMatter withParent(@Nullable Mention other) {
    return new FrontMatter(
        title, taxon, number, other, anchor, attributions, dates, tags, metas, describes);
  }

  public FrontMatter withMetas(List<Meta> others) {
    return new FrontMatter(
        title, taxon, number, parent, anchor, attributions, dates, tags, others, describes);
  }

  public FrontMatter withAttributions(List<Attribution> others) {
    return new FrontMatter(
        title, taxon, number, parent, anchor, others, dates, tags, metas, describes);
  }

  /** Collects declarations: for a single value the last one wins, and lists accumulate. */
  public static final class Builder {
    private @Nullable List<Content> title;
    private @Nullable List<Content> taxon;
    private @Nullable String number;
    private @Nullable Mention parent;
    private @Nullable String anchor;
    private final List<Attribution> attributions = new ArrayList<>();
    private final List<TreeDate> dates = new ArrayList<>();
    private final List<List<Content>> tags = new ArrayList<>();
    private final List<Meta> metas = new ArrayList<>();
    private final List<Mention> describes = new ArrayList<>();

    public Builder title(List<Content> value) {
      title = value;
      return this;
    }

    public Builder taxon(List<Content> value) {
      taxon = value;
      return this;
    }

    public Builder number(String value) {
      number = value;
      return this;
    }

    public Builder parent(Mention value) {
      parent = value;
      return this;
    }

    public Builder anchor(String value) {
      anchor = value;
      return this;
    }

    public Builder attribution(Attribution value) {
      attributions.add(value);
      return this;
    }

    public Builder date(TreeDate value) {
      dates.add(value);
      return this;
    }

    public Builder tag(List<Content> value) {
      tags.add(value);
      return this;
    }

    public Builder meta(String key, List<Content> value) {
      metas.add(new Meta(key, value));
      return this;
    }

    public Builder meta(MetaKey key, List<Content> value) {
      return meta(key.key(), value);
    }

    public Builder describes(Mention value) {
      describes.add(value);
      return this;
    }

    /** What a subtree starts with: the authors and the dates declared so far. */
    public Builder forSubtree() {
      Builder child = new Builder();
      attributions.stream()
          .filter(a -> a.role() == Attribution.Role.AUTHOR)
          .forEach(child::attribution);
      child.dates.addAll(dates);
      return child;
    }

    public FrontMatter build() {
      return new FrontMatter(
          title,
          taxon,
          number,
          parent,
          anchor,
          List.copyOf(attributions),
          List.copyOf(dates),
          List.copyOf(tags),
          List.copyOf(metas),
          List.copyOf(describes));
    }
  }
}
