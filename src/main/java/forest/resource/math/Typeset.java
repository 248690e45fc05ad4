package forest.resource.math;

import forest.tool.script.Answer;

/** What KaTeX made of a formula: UTF-8 markup, or else why it refused. */
public record Typeset(Answer answer) {
  public boolean isRejected() {
    return answer.isRejected();
  }

  /** The length in bytes of the markup or the message. */
  public int size() {
    return answer.size();
  }

  public void copyTo(byte[] target, int at) {
    answer.copyTo(target, at);
  }

  /** The markup or the message. */
  public String text() {
    return answer.text();
  }
}
