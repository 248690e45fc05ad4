package forest.model;

import java.util.ArrayList;
import java.util.List;

/** What a tree holds besides text and markup, found in one walk so that later stages need none. */
public final class Inventory {
  /** How a to-do starts within a formula. */
  public static final String TODO = "\\todo";

  private final List<Content> nodes;
  private final List<Content> extras;
  private final List<Content.Formula> formulas;
  private final List<Content.Nested> sections;
  private final List<FrontMatter> fronts;
  private final long weight;
  private final int textSize;
  private final boolean hasDisplay;
  private final boolean hasTodoInFormula;

  Inventory(FrontMatter front, List<Content> body) {
    Walk walk = new Walk();
    walk.fronts.add(front);
    for (List<Content> part : front.parts()) {
      walk.collect(part, false);
    }
    walk.collect(body, true);
    nodes = List.copyOf(walk.nodes);
    extras = List.copyOf(walk.extras);
    formulas = List.copyOf(walk.formulas);
    sections = List.copyOf(walk.sections);
    fronts = List.copyOf(walk.fronts);
    weight = walk.weight;
    textSize = walk.textSize;
    hasDisplay = walk.hasDisplay;
    hasTodoInFormula = walk.hasTodoInFormula;
  }

  /**
   * Every node but text, elements and formulas, in reading order, and the references and rows
   * within formulas. What an unnamed subtree holds counts as this tree's.
   */
  public List<Content> nodes() {
    return nodes;
  }

  /** Those of the {@link #nodes} that have a given type. */
  public <T extends Content> List<T> all(Class<T> type) {
    boolean isCommon =
        type == Content.Link.class
            || type == Content.Ref.class
            || type == Content.TreeReference.class
            || Content.Nested.class.isAssignableFrom(type);
    List<Content> candidates = isCommon ? nodes : extras;
    return candidates.isEmpty()
        ? List.of()
        : candidates.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /**
   * The {@link #nodes} other than links, references and nested trees, and the links to assets. Most
   * trees have none, so a pass over a large forest that wants only these is quick.
   */
  public List<Content> extras() {
    return extras;
  }

  /** The formulas, with those of unnamed subtrees. */
  public List<Content.Formula> formulas() {
    return formulas;
  }

  /** Whether one of the formulas is displayed. */
  public boolean hasDisplay() {
    return hasDisplay;
  }

  public boolean hasTodoInFormula() {
    return hasTodoInFormula;
  }

  /** The nested trees and queries directly in the body, in reading order. */
  public List<Content.Nested> sections() {
    return sections;
  }

  /** The tree's own front matter, then that of its unnamed subtrees. */
  public List<FrontMatter> fronts() {
    return fronts;
  }

  /** Roughly the bytes of HTML that the tree makes without its nested trees. */
  public long weight() {
    return weight;
  }

  /** Roughly the bytes of the tree's own text, with that of unnamed subtrees. */
  public int textSize() {
    return textSize;
  }

  private static final class Walk {
    final List<Content> nodes = new ArrayList<>();
    final List<Content> extras = new ArrayList<>();
    final List<Content.Formula> formulas = new ArrayList<>();
    final List<Content.Nested> sections = new ArrayList<>();
    final List<FrontMatter> fronts = new ArrayList<>(1);
    long weight = 500;
    int textSize;
    boolean hasDisplay;
    boolean hasTodoInFormula;

    private void collect(List<Content> content, boolean inBody) {
      for (int i = 0; i < content.size(); i++) {
        Content node = content.get(i);
        textSize += textSizeOf(node);
        if (node instanceof Content.Text text) {
          weight += text.text().length();
          continue;
        }
        if (node instanceof Content.Formula formula) {
          formulas.add(formula);
          hasDisplay |= formula.display();
          hasTodoInFormula |= formula.tex().contains(TODO);
          weight += 300 + 30L * formula.tex().length();
          addInner(formula.references());
          addInner(formula.rows());
          continue;
        }
        weight += 40;
        if (!(node instanceof Content.Element)) {
          nodes.add(node);
          boolean isCommon =
              node instanceof Content.Link link
                  ? link.target().asset() == null
                  : node instanceof Content.Ref || node instanceof Content.Nested;
          if (!isCommon) {
            extras.add(node);
          }
        }
        if (inBody && node instanceof Content.Nested nested) {
          sections.add(nested);
        }
        if (node instanceof Content.Subtree subtree && !subtree.tree().isNamed()) {
          absorb(subtree.tree().inventory());
        }
        Content.Element element = node.asElement();
        List<List<Content>> parts = element == null ? node.parts() : element.parts();
        for (int part = 0; part < parts.size(); part++) {
          // Only an element's children can hold a section; elsewhere one shows as a link.
          collect(parts.get(part), inBody && element != null && part == parts.size() - 1);
        }
      }
    }

    private void addInner(List<? extends Content> inner) {
      if (!inner.isEmpty()) {
        nodes.addAll(inner);
        extras.addAll(inner);
      }
    }

    private static int textSizeOf(Content node) {
      if (node instanceof Content.Text text) {
        String words = text.text();
        // One character is taken to tell the script, and so the bytes, of them all.
        return words.length()
            * (!words.isEmpty() && words.charAt(words.length() / 2) > 0x7FF ? 3 : 1);
      }
      if (node instanceof Content.Formula formula) {
        return formula.tex().length() + 2;
      }
      if (node instanceof Content.Figure figure) {
        return figure.source().body().length();
      }
      return node instanceof Content.CodeBlock block ? block.code().length() : 5;
    }

    private void absorb(Inventory section) {
      textSize += section.textSize;
      hasDisplay |= section.hasDisplay;
      hasTodoInFormula |= section.hasTodoInFormula;
      nodes.addAll(section.nodes);
      extras.addAll(section.extras);
      formulas.addAll(section.formulas);
      fronts.addAll(section.fronts);
    }
  }
}
