package forest.model;

import forest.diagnostic.Origin;
import forest.diagnostic.Span;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What stands in a document only until the Markdown notes are read and linked. No writer meets it.
 */
public sealed interface NoteContent extends Content {
  /**
   * Markdown inside a tree.
   *
   * @param written where the text stands in its file, if it stands there just as it is
   */
  record Markdown(String text, @Nullable Span written, Origin origin) implements NoteContent {}

  /** A fence of tree language in a note. */
  record TreeCode(Span code, Origin origin) implements NoteContent {}

  /** How a reference was written. */
  enum Form {
    /** {@code [[name]]}. */
    WIKI,
    /** {@code [text](path)}. */
    PATH,
    /** The value of an attribute in raw HTML. */
    ATTRIBUTE
  }

  /**
   * A link to, or an embed of, a note, a tree or an attachment.
   *
   * @param name empty for a place in the same note
   * @param fragment what follows the first {@code #}
   * @param text the author's own text, or else a reading of the target as typed
   * @param nameSpan the name as typed
   */
  record Reference(
      Form form,
      boolean isEmbed,
      String name,
      String fragment,
      List<Content> text,
      boolean hasOwnText,
      Span nameSpan,
      Origin origin)
      implements NoteContent {
    public boolean isWiki() {
      return form == Form.WIKI;
    }

    @Override
    public List<List<Content>> parts() {
      return List.of(text);
    }

    @Override
    public Content mapParts(UnaryOperator<List<Content>> change) {
      return new Reference(
          form, isEmbed, name, fragment, change.apply(text), hasOwnText, nameSpan, origin);
    }

    @Override
    public List<Content> asText() {
      return text;
    }
  }
}
