package forest.link;

/**
 * Which of the sources' content a forest is made of.
 *
 * @param privateTrees whether private trees stay in, which is never so for anything that is written
 */
public record Edition(boolean drafts, boolean print, boolean privateTrees) {
  public static final Edition PUBLISHED = forWeb(/* drafts= */ false);

  /** Everything, for the author's own tools. */
  public static final Edition AUTHOR =
      new Edition(/* drafts= */ true, /* print= */ false, /* privateTrees= */ true);

  public static Edition forWeb(boolean drafts) {
    return new Edition(drafts, /* print= */ false, /* privateTrees= */ false);
  }

  public static Edition forPrint(boolean drafts) {
    return new Edition(drafts, /* print= */ true, /* privateTrees= */ false);
  }
}
