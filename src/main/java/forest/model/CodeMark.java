package forest.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of a stretch of code: its kind of token, its anchor, and what it links to. Each may
 * be empty. The marks of a block are in order, and do not overlap.
 */
public record CodeMark(int start, int end, String kind, String id, String target) {
  CodeMark withTarget(String other) {
    return new CodeMark(start, end, kind, id, other);
  }

  /** What some marks link to, each once. */
  public static Stream<String> targetsOf(List<CodeMark> marks) {
    return marks.stream().map(CodeMark::target).filter(target -> !target.isEmpty()).distinct();
  }
}
