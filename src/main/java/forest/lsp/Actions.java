package forest.lsp;

import static java.util.Objects.requireNonNull;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.ide.index.AddressUse;
import forest.ide.prose.Finding;
import forest.ide.prose.KnownWords;
import forest.ide.refactor.Change;
import forest.ide.refactor.Edit;
import forest.ide.refactor.Extraction;
import forest.ide.refactor.Imports;
import forest.ide.refactor.NewTrees;
import forest.ide.refactor.Refusal;
import forest.read.tree.eval.Symbol;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionDisabled;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The code actions at a range. */
final class Actions {
  static final List<String> KINDS =
      List.of(CodeActionKind.QuickFix, CodeActionKind.Refactor, CodeActionKind.RefactorExtract);

  static final String APPLY = "forest.applyEdit";

  private static final String EXTRACT = "Move this subtree to its own file";

  private final View view;
  private final CodeActionContext context;
  private final int start;
  private final int end;
  private final NewTrees newTrees;
  private final Map<String, CodeAction> byTitle = new LinkedHashMap<>();

  Actions(View view, CodeActionParams params, LocalDate today) {
    this.view = view;
    context = params.getContext();
    start = view.offset(params.getRange().getStart());
    end = view.offset(params.getRange().getEnd());
    newTrees = new NewTrees(view.snapshot(), view.file(), today);
  }

  List<Either<Command, CodeAction>> offers() {
    for (AddressUse use : view.index().addresses()) {
      if (isSelected(use.span())) {
        newTrees
            .missing(use)
            .ifPresent(change -> fix("Create " + createdName(change), change, use.span()));
      }
    }
    view.index().names().stream()
        .filter(use -> use.symbol().kind() == Symbol.Kind.UNKNOWN && isSelected(use.span()))
        .collect(
            Collectors.toMap(
                use -> use.symbol().name(),
                use -> use,
                (first, later) -> first,
                LinkedHashMap::new))
        .values()
        .forEach(
            use ->
                Imports.providing(view.snapshot(), view.file(), use)
                    .forEach(
                        (address, change) ->
                            fix(
                                "Import " + address + " for \\" + use.symbol().name(),
                                change,
                                use.span())));
    view.client().prose().in(view.snapshot(), List.of(view.file().path())).forEach(this::mend);
    Extraction.at(view.snapshot(), view.file(), start).ifPresent(this::extract);
    newTrees
        .transcluded(start)
        .ifPresent(
            change ->
                add(
                        "Create " + createdName(change) + " and transclude it here",
                        CodeActionKind.Refactor)
                    .setEdit(Edits.of(view.client(), change)));
    List<String> only = context.getOnly();
    return byTitle.values().stream()
        .filter(
            action ->
                only == null
                    || only.isEmpty()
                    || only.stream().anyMatch(action.getKind()::startsWith))
        .flatMap(action -> inEditorsTerms(action).stream())
        .toList();
  }

  /**
   * An editor that knows only commands sends the edit back to {@link #APPLY}, and is then asked to
   * make it.
   */
  private Optional<Either<Command, CodeAction>> inEditorsTerms(CodeAction action) {
    Abilities can = view.client().can();
    if (can.takesActionLiterals()) {
      return Optional.of(Either.forRight(action));
    }
    return Optional.ofNullable(action.getEdit())
        .filter(edit -> can.appliesEdits())
        .map(edit -> Either.forLeft(new Command(action.getTitle(), APPLY, List.of(edit))));
  }

  /** Whether the range touches a name, or a diagnostic that the editor asks about holds it. */
  private boolean isSelected(Span name) {
    return (name.start() - 1 <= end && start <= name.end()) || !diagnosticsAt(name).isEmpty();
  }

  private List<org.eclipse.lsp4j.Diagnostic> diagnosticsAt(Span name) {
    return context.getDiagnostics().stream()
        .filter(
            problem ->
                view.offset(problem.getRange().getStart()) <= name.start()
                    && name.end() <= view.offset(problem.getRange().getEnd()))
        .toList();
  }

  private void fix(String title, Change change, Span name) {
    CodeAction action = add(title, CodeActionKind.QuickFix);
    action.setEdit(Edits.of(view.client(), change));
    action.setDiagnostics(diagnosticsAt(name));
  }

  private void mend(Finding finding) {
    Span place = requireNonNull(finding.diagnostic().span());
    if (!isSelected(place)) {
      return;
    }
    for (Edit edit : finding.fixes()) {
      fix(
          edit.text().isEmpty()
              ? "Remove the second “" + place.text() + "”"
              : "Replace “" + Strings.collapse(place.text()) + "” with “" + edit.text() + "”",
          new Change(List.of(edit), Map.of(), Map.of()),
          place);
    }
    if (!finding.unknownWord().isEmpty()) {
      fix(
          "Add “" + finding.unknownWord() + "” to the word list",
          KnownWords.adding(finding.unknownWord(), view.snapshot()),
          place);
    }
  }

  private void extract(Extraction extraction) {
    try {
      WorkspaceEdit edit = Edits.of(view.client(), extraction.plan());
      add(EXTRACT, CodeActionKind.RefactorExtract).setEdit(edit);
    } catch (Refusal refusal) {
      if (view.client().can().showsDisabledActions()) {
        add(EXTRACT, CodeActionKind.RefactorExtract)
            .setDisabled(new CodeActionDisabled(refusal.reasons().get(0).message()));
      }
    }
  }

  private CodeAction add(String title, String kind) {
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    byTitle.put(title, action);
    return action;
  }

  private static String createdName(Change change) {
    return change.created().keySet().iterator().next().getFileName().toString();
  }
}
