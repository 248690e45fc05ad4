package forest.model;

import forest.diagnostic.Span;

/**
 * A named definition or theorem in a literate source.
 *
 * @param name the full name, as its language has it
 * @param module the name of its module
 * @param kind the keyword that declares it, or a word such as "field"
 * @param id its anchor on the page at {@code address}
 * @param statement the start of its code, on one line
 * @param span where its name is written
 */
public record Declaration(
    String name,
    String module,
    String language,
    String kind,
    Rank rank,
    String address,
    String id,
    String statement,
    Span span) {
  /** How readily a name is taken to mean a declaration, from the most down. */
  public enum Rank {
    PUBLIC,
    /** A constructor, a field or a method. */
    MEMBER,
    PRIVATE
  }

  /** Lean's names do not hold their module, which may be put first to tell two of them apart. */
  public String qualifiedName() {
    return language.equals("lean") ? module + "." + name : name;
  }

  /** Whether a name is the full one, or its last parts. */
  public boolean isCalled(String typed) {
    return endsWith(qualifiedName(), typed);
  }

  public static boolean endsWith(String name, String lastParts) {
    return name.equals(lastParts) || name.endsWith("." + lastParts);
  }

  /** What a link to it names. */
  public String target() {
    return address + "#" + id;
  }
}
