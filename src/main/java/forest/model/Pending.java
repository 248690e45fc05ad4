package forest.model;

import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Content that a reader makes and a pass of {@code link} replaces. No writer meets it. */
public sealed interface Pending extends Content {
  Origin origin();

  /** What stands for the node in plain text until then, as in a heading's anchor. */
  default List<Content> asText() {
    return List.of();
  }

  @Override
  default void accept(ContentVisitor visitor) {
    visitor.visit(this);
  }

  /** What to throw on meeting this after the passes. */
  default IllegalStateException unlinked() {
    return new IllegalStateException(
        "no pass replaced the " + getClass().getSimpleName() + " at " + origin().span());
  }

  /** Source text that is still to be read, and so holds no content yet. */
  sealed interface Unread extends Pending {
    @Override
    default List<List<Content>> parts() {
      return List.of();
    }

    @Override
    default Content mapParts(UnaryOperator<List<Content>> change) {
      return this;
    }
  }

  /** A node around one sequence of content. */
  sealed interface Wrapper extends Pending {
    List<Content> body();

    @Override
    default List<List<Content>> parts() {
      return List.of(body());
    }
  }

  /**
   * Markdown inside a tree.
   *
   * @param written where the text stands in its file, if it stands there just as it is
   */
  record Markdown(String text, @Nullable Span written, Origin origin) implements Unread {}

  /** A fence of tree language in a note. */
  record TreeCode(Span code, Origin origin) implements Unread {}

  /** A region of a file, to be quoted as code. */
  record Snippet(String path, String region, Origin origin) implements Unread {}

  /**
   * A Markdown link to, or embed of, a note, a tree or an attachment.
   *
   * @param name empty for a place in the same note
   * @param fragment what follows the first {@code #}
   * @param text the author's own text, or else a reading of the target as typed
   * @param attributes those of the HTML element that shows an attachment
   */
  record NoteLink(
      Form form,
      boolean isEmbed,
      String name,
      String fragment,
      List<Content> text,
      boolean hasOwnText,
      Map<String, String> attributes,
      Origin origin)
      implements Pending {
    public NoteLink(
        Form form,
        boolean isEmbed,
        String name,
        String fragment,
        List<Content> text,
        boolean hasOwnText,
        Origin origin) {
      this(form, isEmbed, name, fragment, text, hasOwnText, Map.of(), origin);
    }

    /** How it was written. */
    public enum Form {
      /** {@code [[name]]}. */
      WIKI,
      /** {@code [text](path)}. */
      PATH,
      /** The value of an attribute in raw HTML. */
      ATTRIBUTE,
      /** A label, to be shown as the kind and the number of what has it. */
      LABEL,
      /** A label, to be shown as the number alone. */
      NUMBER,
      /** {@code @name}, which is text unless a label or a work has that name. */
      MENTION,
      /**
       * A link in code that {@code agda --html} wrote. Most lead to libraries, and are just code.
       */
      IDENTIFIER,
      /**
       * {@code [text][key]} or {@code [key]} in a doc comment, which is text unless a work has that
       * key.
       */
      WORK
    }

    public boolean isWiki() {
      return form == Form.WIKI;
    }

    @Override
    public List<Content> asText() {
      return text;
    }

    @Override
    public List<List<Content>> parts() {
      return List.of(text);
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new NoteLink(
          form, isEmbed, name, fragment, change.apply(text), hasOwnText, attributes, origin);
    }

    public NoteLink with(Map<String, String> others) {
      return new NoteLink(form, isEmbed, name, fragment, text, hasOwnText, others, origin);
    }
  }

  /** {@code body} is the note after the works, such as "Theorem 2"; it may be empty. */
  record Cite(List<String> keys, List<Content> body, Origin origin) implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Cite(keys, change.apply(body), origin);
    }
  }

  /** The definition of a technical term, or a use of one. An empty key stands for the text. */
  record Term(boolean defines, String key, List<Content> body, Origin origin) implements Wrapper {
    @Override
    public List<Content> asText() {
      return body;
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Term(defines, key, change.apply(body), origin);
    }
  }

  /** The name of a declaration, as {@code \decl} gives it. */
  record Decl(String name, Origin origin) implements Unread {
    /** One for each name of a list, as a blueprint's {@code \lean} takes it. */
    public static List<Content> listed(String names, Origin origin) {
      List<Content> all = new ArrayList<>();
      for (String name : names.strip().split("\\s*,\\s*", -1)) {
        all.addAll(Content.text(all.isEmpty() ? "" : ", "));
        all.add(new Decl(name, origin));
      }
      return all;
    }

    @Override
    public List<Content> asText() {
      return List.of(Content.Element.html("code", Content.text(name)));
    }
  }

  /**
   * Code in the prose of a module, which may be a name. {@code scope} is the full name of the
   * declaration or the namespace that the prose belongs to.
   */
  record CodeName(String name, String scope, String language, Origin origin) implements Unread {
    @Override
    public List<Content> asText() {
      return List.of(Content.Element.html("code", Content.text(name)));
    }
  }

  /**
   * A query of Obsidian's Dataview plug-in. Each of the {@code links} is what a link in it has
   * become.
   */
  record Dataview(String query, List<List<Content>> links, Origin origin) implements Pending {
    @Override
    public List<List<Content>> parts() {
      return links;
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Dataview(query, links.stream().map(change).toList(), origin);
    }
  }

  record Todo(List<Content> body, Origin origin) implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Todo(change.apply(body), origin);
    }
  }

  /** Content for print alone, or for the web alone. */
  record Only(boolean inPrint, List<Content> body, Origin origin) implements Wrapper {
    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Only(inPrint, change.apply(body), origin);
    }
  }
}
