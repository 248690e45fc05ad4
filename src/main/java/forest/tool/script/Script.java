package forest.tool.script;

import java.util.function.Supplier;

/**
 * JavaScript that defines {@code globalThis.answer(request)}. Its text is made only when an engine
 * starts.
 *
 * @param key equal for scripts that give the same answers
 */
public record Script(String key, Supplier<String> onNode, Supplier<String> onGraal) {
  public static Script of(String text) {
    return new Script(text, () -> text, () -> text);
  }
}
