package forest.link;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Spelling;
import forest.model.Content;
import forest.model.Pending;
import forest.model.Pending.NoteLink;
import forest.model.PlainText;
import forest.model.SectionOptions;
import forest.model.Target;
import forest.model.Taxon;
import forest.model.Tree;
import forest.read.markdown.Elements;
import forest.read.markdown.Label;
import forest.read.markdown.NoteName;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Resolves a note's references to labels, such as {@code @thm-parity}. A label of its own comes
 * first.
 */
record LabelResolver(
    Path file, NameIndex names, AddressBook addresses, Consumer<Diagnostic> report) {
  Content resolve(NoteLink reference) {
    String name = reference.name();
    boolean isWork = addresses.bibliography().keys().contains(name);
    Optional<Content> labelled =
        isWork && reference.form() == NoteLink.Form.MENTION
            ? Optional.empty()
            : find(reference, name);
    if (labelled.isPresent()) {
      return labelled.get();
    } else if (isWork) {
      return new Pending.Cite(List.of(name), List.of(), reference.origin());
    } else if (reference.form() == NoteLink.Form.MENTION) {
      return new Content.Text("@" + name);
    } else if (reference.form() == NoteLink.Form.NUMBER) {
      // A tree's equation may have it.
      return new Content.EquationRef(name, /* isBare= */ true, reference.origin());
    }
    report.accept(
        Problem.BROKEN_LINK
            .at(reference.origin(), "no note has the label `" + name + "`")
            .hint(
                "give something the label, as in `::: {#"
                    + name
                    + "}`; until then it shows as plain text"));
    return Elements.span("missing", reference.text());
  }

  /**
   * {@code [text][key]} is a link to a work, and {@code [key]} cites it. Without such a work, they
   * stay as they were typed.
   */
  List<Content> work(NoteLink reference) {
    String key = reference.name();
    Optional<Tree> owner = Optional.of(key).filter(names::isAddress).map(addresses.owners()::get);
    Optional<String> address =
        addresses
            .bibliography()
            .addressOf(key)
            .or(() -> owner.filter(LabelResolver::isWork).map(Tree::address));
    if (address.isPresent()) {
      return List.of(
          reference.hasOwnText()
              ? new Content.Link(
                  Target.named(addresses.addressOfKey(key), key),
                  reference.text(),
                  reference.origin())
              : new Pending.Cite(List.of(key), List.of(), reference.origin()));
    }
    // Brackets are also indices, as in a[i][j], so only a key that holds a year is missed.
    if (reference.hasOwnText()
        && key.matches("\\p{L}{3}.*\\d\\d.*")
        && !addresses.bibliography().keys().isEmpty()) {
      report.accept(
          Problem.UNKNOWN_CITATION
              .at(reference.origin(), "no BibTeX entry or tree has the key `" + key + "`")
              .hint(
                  Spelling.hint(
                      key,
                      addresses.bibliography().keys(),
                      "",
                      "add the entry to a file of the bibliography")));
    }
    return reference.hasOwnText()
        ? Stream.of(Content.text("["), reference.text(), Content.text("][" + key + "]"))
            .flatMap(List::stream)
            .toList()
        : reference.text();
  }

  private static boolean isWork(Tree tree) {
    return tree.front().taxon() != null
        && PlainText.of(tree.front().taxon()).equalsIgnoreCase(Taxon.REFERENCE.title());
  }

  /** Empty if no note has the label. */
  Optional<Content> find(NoteLink reference, String name) {
    List<NoteName> notes = names.withLabel(file, name);
    if (notes.isEmpty()) {
      return Optional.empty();
    }
    if (notes.size() > 1) {
      report.accept(
          Problem.AMBIGUOUS_LINK
              .at(
                  reference.origin(),
                  Strings.count(notes.size(), "note") + " have the label `" + name + "`")
              .hint("that of `" + notes.get(0).name() + "` is taken; give the others another"));
    }
    Label label = Objects.requireNonNull(notes.get(0).labels().get(Label.keyOf(name)));
    boolean isBare = reference.form() == NoteLink.Form.NUMBER;
    String target =
        notes.get(0).address()
            + (label.id().isEmpty()
                ? ""
                : "#" + (label.isEquation() ? Content.Equation.idOf(label.id()) : label.id()));
    if (reference.isEmbed() && !label.isEquation()) {
      return Optional.of(
          new Content.Transclusion(
              target, SectionOptions.DEFAULT.outsideToc(), reference.origin()));
    }
    if (reference.hasOwnText() || label.id().isEmpty()) {
      return Optional.of(
          new Content.Link(
              Target.named(target, name),
              reference.hasOwnText() ? reference.text() : null,
              reference.origin()));
    }
    return Optional.of(
        label.isEquation()
            ? new Content.EquationRef(label.id(), isBare, reference.origin())
            : new Content.Ref(target, name, isBare, reference.origin()));
  }
}
