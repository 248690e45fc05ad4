package forest.ide.index;

import forest.base.Strings;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.read.tree.syntax.Code;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the addresses that tree language spells out. */
record TreeAddressUses(Snapshot snapshot, SourceIndex index, Consumer<AddressUse> found) {
  private static final Pattern KEY = Pattern.compile("[^,]+");

  void find() {
    index.all(Code.Import.class).forEach(request -> add(request.address(), AddressUse.Form.IMPORT));
    index
        .all(Code.Subtree.class)
        .forEach(subtree -> add(subtree.address(), AddressUse.Form.DECLARATION));
    for (Slot slot : index.slots()) {
      Optional<String> text = slot.literal().filter(literal -> !literal.isEmpty());
      if (text.isPresent() && slot.kind() == Slot.Kind.ADDRESS) {
        addTarget(Nodes.trimmed(slot.span()), text.get());
      } else if (text.isPresent() && slot.kind() == Slot.Kind.CITATION) {
        addKeys(slot.span());
      }
    }
  }

  private void add(Code.@Nullable Name name, AddressUse.Form form) {
    if (name != null && !name.text().isEmpty()) {
      found.accept(new AddressUse(name.span(), name.text(), "", form));
    }
  }

  private void addKeys(Span list) {
    for (Matcher key = KEY.matcher(list.text()); key.find(); ) {
      Span span =
          Nodes.trimmed(list.file().span(list.start() + key.start(), list.start() + key.end()));
      String address = Strings.nfc(span.text());
      if (snapshot.tree(address).isPresent()) {
        found.accept(new AddressUse(span, address, "", AddressUse.Form.TARGET));
      }
    }
  }

  private void addTarget(Span span, String target) {
    String address = snapshot.addressOf(target).orElse(null);
    if (address == null || (snapshot.tree(address).isEmpty() && addNoteName(span))) {
      return;
    }
    String anchor =
        target.equals(address) || !target.contains("#")
            ? ""
            : target.substring(target.indexOf('#') + 1);
    String root = snapshot.config().url().root();
    String source = span.text();
    int end = anchor.isEmpty() || !source.contains("#") ? source.length() : source.indexOf('#');
    if (target.equals(address) || target.startsWith(address + "#")) {
      int verbatimStart = source.startsWith("\\") ? source.lastIndexOf(address) : -1;
      found.accept(
          new AddressUse(
              verbatimStart < 0
                  ? part(span, 0, end)
                  : part(span, verbatimStart, verbatimStart + address.length()),
              address,
              anchor,
              AddressUse.Form.TARGET));
    } else if (source.startsWith(root) && end > root.length()) {
      found.accept(
          new AddressUse(
              part(span, root.length(), source.charAt(end - 1) == '/' ? end - 1 : end),
              address,
              anchor,
              AddressUse.Form.ENCODED));
    }
  }

  /** A link may name a note by its file or an alias, which only the document can tell. */
  private boolean addNoteName(Span target) {
    if (snapshot.config().notes().folders().isEmpty()) {
      return false;
    }
    Span name = part(target, 0, (target.text() + "#").indexOf('#'));
    Optional<String> address =
        snapshot.document(target.file().path()).stream()
            .flatMap(document -> Mentions.in(document).stream())
            .filter(
                mention ->
                    Nodes.encloses(mention.origin().span(), target)
                        && mention.origin().span().end() - target.end() <= "]]".length())
            .flatMap(mention -> snapshot.addressOf(mention.target()).stream())
            .filter(
                note ->
                    snapshot
                        .fileOf(note)
                        .filter(file -> SourceKind.NOTE.matches(file.path()))
                        .isPresent())
            .findFirst();
    address.ifPresent(note -> found.accept(new AddressUse(name, note, "", AddressUse.Form.TARGET)));
    return address.isPresent();
  }

  private static Span part(Span span, int start, int end) {
    return span.file().span(span.start() + start, span.start() + end);
  }
}
