package forest.read.tree.eval;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.PlainText;
import forest.model.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finishes content that ends up in a page, or that is used as text. */
final class Prose {
  /** Roughly the bytes of XML that a link, a formula or a section starts with. */
  private static final int NODE_WEIGHT = 250;

  private final EvalState state;
  private final Set<Span> warned = new HashSet<>();

  Prose(EvalState state) {
    this.state = state;
  }

  List<Content> content(Value.Pieces content) {
    List<Piece> pieces = content.pieces();
    if (pieces.size() == 1 && pieces.get(0) instanceof Piece.Text text) {
      state.keep(text.weight());
      return Content.text(text.text());
    }
    state.enter();
    try {
      return finish(pieces);
    } finally {
      state.leave();
    }
  }

  private List<Content> finish(List<Piece> pieces) {
    List<Content> out = new ArrayList<>(pieces.size());
    for (int i = 0; i < pieces.size(); i++) {
      String text = asText(pieces.get(i));
      if (text == null) {
        addMarkup(pieces.get(i), out);
        continue;
      }
      if (i + 1 < pieces.size() && asText(pieces.get(i + 1)) != null) {
        StringBuilder run = new StringBuilder(text);
        while (i + 1 < pieces.size() && asText(pieces.get(i + 1)) != null) {
          run.append(asText(pieces.get(++i)));
        }
        text = run.toString();
      }
      state.keep(text.length());
      if (!text.isEmpty()) {
        out.add(new Content.Text(text));
      }
    }
    return List.copyOf(out);
  }

  private void addMarkup(Piece piece, List<Content> out) {
    state.keep(piece instanceof Piece.Element ? Piece.MARKUP_WEIGHT : NODE_WEIGHT);
    try {
      if (piece instanceof Piece.Finished finished) {
        out.add(finished.content());
      } else if (piece instanceof Piece.Link link) {
        out.add(
            new Content.Link(
                target(link.target()),
                link.text() == null ? null : content(link.text()),
                link.origin()));
      } else if (piece instanceof Piece.Element element) {
        List<Content.Attribute> attributes =
            element.attributes().isEmpty()
                ? List.of()
                : element.attributes().stream()
                    .map(a -> new Content.Attribute(a.name(), content(a.value())))
                    .toList();
        out.add(new Content.Element(element.name(), attributes, content(element.body())));
      } else if (piece instanceof Piece.Dual dual) {
        out.addAll(dual.asProse().get());
      } else {
        throw new DiagnosticException(((Piece.Failed) piece).diagnostic());
      }
    } catch (DiagnosticException e) {
      state.report(e.diagnostic());
      out.add(Content.Failure.of(e.diagnostic()));
    }
  }

  /** The trimmed text of an argument that is an address, a date, a key, a number or a path. */
  String text(Value.Pieces content) {
    return Strings.nfc(Strings.trim(untrimmedText(content)));
  }

  String untrimmedText(Value.Pieces content) {
    for (Piece piece : content.pieces()) {
      if (piece instanceof Piece.Failed failed) {
        throw new DiagnosticException(failed.diagnostic());
      }
      Diagnostic loss = piece instanceof Piece.Command use ? use.command().names().loss() : null;
      if (loss != null) {
        throw new DiagnosticException(loss);
      }
    }
    return PlainText.of(content(content));
  }

  /** The same for a link's target, which may start with the route of an asset. */
  Target target(Value.Pieces content) {
    List<Piece> pieces = content.trimmed().pieces();
    if (!pieces.isEmpty()
        && pieces.get(0) instanceof Piece.Finished first
        && first.content() instanceof Content.Asset asset) {
      return new Target(
          text(new Value.Pieces(pieces.subList(1, pieces.size()), content.weight())), asset);
    }
    return Target.of(text(content));
  }

  private @Nullable String asText(Piece piece) {
    if (piece instanceof Piece.Text text) {
      return text.text();
    }
    if (piece instanceof Piece.Verbatim verbatim) {
      return verbatim.text();
    }
    if (piece instanceof Piece.Command command) {
      warnOf(command);
      return "\\" + command.command().name();
    }
    return piece instanceof Piece.Percent ? "%" : null;
  }

  private void warnOf(Piece.Command use) {
    Expr.Unknown command = use.command();
    if (LostFlags.report(use, state)
        || command.names().loss() != null
        || state.isSwamped()
        || !warned.add(command.span())) {
      return;
    }
    String otherwise =
        "TeX commands belong in `#{…}`; for the characters themselves use `\\verb!|…!`";
    String shown = Strings.collapse("\\" + command.name());
    state.report(
        Problem.UNKNOWN_COMMAND
            .at(
                new Origin(command.span(), use.calls()),
                "`" + shown + "` is not defined, so it prints as typed")
            .hint(
                TexHabits.hintFor(command.name())
                    .orElseGet(
                        () ->
                            Spelling.hint(
                                command.name(), command.names().all(), "\\", otherwise))));
  }
}
