package forest.read.tree.eval;

import forest.read.tree.syntax.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The TeX of a formula that names no macro. Most do not, and so need no evaluation. */
final class PlainTex {
  private static final int DEEPEST = 30;

  private PlainTex() {}

  /** Null if the formula holds anything but text, groups and commands that nothing defines. */
  static @Nullable String of(List<Code> body, Names names) {
    if (body.size() == 1 && body.get(0) instanceof Code.Text text) {
      return text.text();
    }
    StringBuilder out = new StringBuilder(48);
    return append(body, names, 0, out) ? out.toString() : null;
  }

  private static boolean append(List<Code> nodes, Names names, int depth, StringBuilder out) {
    for (int i = 0; i < nodes.size(); i++) {
      Code node = nodes.get(i);
      if (node instanceof Code.Text text) {
        out.append(text.text());
      } else if (node instanceof Code.Command command && names.find(command.name()) == null) {
        TexSource.appendCommand(command.name(), out);
      } else if (node instanceof Code.Group group
          && depth < DEEPEST
          && append(group.body(), names, depth + 1, out.append(group.delimiter().open()))) {
        out.append(group.delimiter().close());
      } else {
        return false;
      }
    }
    return true;
  }
}
