package forest.site;

import forest.base.Fingerprint;
import forest.model.Apparatus;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.FrontMatter;
import forest.model.Meta;
import forest.model.SectionOptions;
import forest.model.SourceCode;
import forest.model.Tree;
import forest.model.TreeDate;
import forest.write.RenderContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Fingerprints of what trees show. Whatever is not understood here makes a tree's key unknown, so
 * that a new kind of content costs speed and never correctness.
 */
final class TreeKeys {
  /** {@code lists} says that query results are among what the tree shows. */
  record Key(long value, boolean known, boolean lists) {}

  private static final Key UNKNOWN = new Key(0, false, true);

  private final RenderContext context;
  private final Map<Tree, Key> keys = new ConcurrentHashMap<>();

  TreeKeys(RenderContext context) {
    this.context = context;
  }

  /** Of a tree with all that it transcludes. */
  Key ofWhole(Tree tree) {
    return ofWhole(tree, null);
  }

  /** Of what other pages may show of a tree: its heading, and what links to it resolve to. */
  Key ofHeading(Tree tree) {
    Walk walk = new Walk(tree, null);
    walk.sum
        .add(tree.address())
        .add(tree.isForeign() ? String.valueOf(tree.home()) : null)
        .add(context.dev() ? tree.origin().inTree().file().path().toString() : null)
        .add(context.pdfs().get(tree));
    walk.sum.add(Boolean.valueOf(context.forest().backMatter().isReference(tree)));
    walk.addFront(tree.front());
    walk.addPeople(context.forest().backMatter().credits(tree));
    for (FrontMatter front : tree.inventory().fronts()) {
      front.describes().forEach(uri -> walk.sum.add(uri.target()));
      front.tags().forEach(walk::add);
    }
    return walk.key();
  }

  private Key ofWhole(Tree tree, @Nullable Walk outer) {
    Key key = keys.get(tree);
    if (key == null) {
      for (Walk open = outer; open != null; open = open.outer) {
        if (open.tree.equals(tree)) {
          return UNKNOWN;
        }
      }
      Walk walk = new Walk(tree, outer);
      walk.sum.add(tree.address());
      // The heading of a named tree is in the key that all pages share.
      if (!tree.isNamed() || tree.isForeign()) {
        walk.addFront(tree.front());
      }
      walk.add(tree.body());
      key = walk.key();
      keys.put(tree, key);
    }
    return key;
  }

  private final class Walk {
    final Fingerprint sum = new Fingerprint();
    final Tree tree;
    final @Nullable Walk outer;
    boolean known = true;
    boolean lists;

    Walk(Tree tree, @Nullable Walk outer) {
      this.tree = tree;
      this.outer = outer;
    }

    Key key() {
      return known ? new Key(sum.value(), true, lists) : UNKNOWN;
    }

    void addFront(FrontMatter front) {
      add(front.title());
      add(front.taxon());
      sum.add(front.number())
          .add(front.anchor())
          .add(front.parent() == null ? null : front.parent().target());
      addPeople(front.attributions());
      sum.add(front.dates().size()).add(front.tags().size()).add(front.metas().size());
      for (TreeDate date : front.dates()) {
        sum.add(date.year()).add(date.month()).add(date.day()).add(date.instant().getEpochSecond());
      }
      for (List<Content> tag : front.tags()) {
        add(tag);
      }
      for (Meta meta : front.metas()) {
        sum.add(meta.key());
        add(meta.value());
      }
    }

    void addPeople(List<Attribution> people) {
      sum.add(people.size());
      for (Attribution person : people) {
        sum.add(person.role().name()).add(person.target());
        add(person.name());
      }
    }

    void add(@Nullable List<Content> content) {
      sum.add(content == null ? -1 : content.size());
      for (int i = 0; content != null && i < content.size(); i++) {
        Content node = content.get(i);
        if (node instanceof Content.Text text) {
          sum.add(1).add(text.text());
        } else if (node instanceof Content.Formula formula) {
          sum.add(formula.display() ? 2 : 3).add(formula.tex());
        } else if (node instanceof Content.Element element) {
          addElement(element);
        } else if (node instanceof Content.Link link) {
          sum.add(4).add(link.target().text());
          add(link.target().asset() == null ? null : List.of(link.target().asset()));
          add(link.text());
        } else {
          addRarer(node);
        }
      }
    }

    private void addElement(Content.Element element) {
      sum.add(5)
          .add(element.name().local())
          .add(element.name().namespace().hashCode())
          .add(element.name().prefix().hashCode())
          .add(element.attributes().size());
      for (Content.Attribute attribute : element.attributes()) {
        sum.add(attribute.name().toString());
        add(attribute.value());
      }
      add(element.children());
    }

    private void addRarer(Content node) {
      sum.add(node.getClass().getName());
      if (node instanceof Content.Nested nested) {
        addNested(nested);
      } else if (node instanceof Content.Ref ref) {
        sum.add(ref.target());
      } else if (node instanceof Content.Asset asset) {
        sum.add(asset.path()).add(context.route(asset).orElse(null));
      } else if (node instanceof Content.Figure figure) {
        sum.add(figure.source().toString())
            .add(context.resources().figures().get(figure).toString());
      } else if (node instanceof SourceCode.Block block) {
        sum.add(block.language()).add(context.resources().code().tokens(block).toString());
      } else if (node instanceof Apparatus.Footnote footnote) {
        add(footnote.body());
      } else if (node instanceof Apparatus.Equation equation) {
        sum.add(equation.label()).add(equation.formula().tex());
      } else {
        known = false;
      }
    }

    private void addNested(Content.Nested node) {
      SectionOptions options = node.options();
      sum.add(options.expanded())
          .add(options.heading())
          .add(options.toc())
          .add(options.numbered())
          .add(Boolean.valueOf(options.metadata()));
      add(options.title());
      add(options.taxon());
      lists |= node instanceof Content.Listing;
      List<Tree> trees = context.forest().treesOf(node);
      sum.add(trees.size());
      for (Tree shown : trees) {
        sum.add(context.index().url(shown));
        if (!(node instanceof Content.Listing)) {
          Key key = ofWhole(shown, this);
          sum.add(key.value());
          known &= key.known();
          lists |= key.lists();
        }
      }
    }
  }
}
