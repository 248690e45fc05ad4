package forest.model;

/**
 * What is known of a stretch of code: its kind of token, its anchor, and what it links to. Each may
 * be empty. The marks of a block are in order, and do not overlap.
 */
public record CodeMark(int start, int end, String kind, String id, String target) {
  CodeMark withTarget(String other) {
    return new CodeMark(start, end, kind, id, other);
  }
}
