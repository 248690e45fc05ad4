package forest.ide.index;

import forest.base.Strings;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.model.Document;
import forest.model.Mention;
import forest.read.tree.syntax.Code;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the names in Markdown links. What each means is taken from the document that was read. */
final class NoteAddressUses {
  private static final Pattern WIKI =
      Pattern.compile(
          "!?\\[\\[(?:[^|#\\]\\n]*/)?([^|#/\\]\\n]*?)"
              + SourceKind.anyExtension()
              + "?\\s*(?:#|\\\\?\\||]])");
  private static final Pattern DESTINATION =
      Pattern.compile("\\s*(?:<([^>#\\n]*)|((?:[^\\s#()]|\\([^\\s()]*+\\))++))");
  private static final Pattern LAST_PART =
      Pattern.compile("([^/]+?)" + SourceKind.anyExtension() + "?/?$");
  private static final Pattern LABEL = Pattern.compile("\\[([^\\[\\]]+)](?:\\[])?$");

  private final Snapshot snapshot;
  private final SourceIndex index;
  private final SourceFile file;
  private final Consumer<AddressUse> found;

  NoteAddressUses(Snapshot snapshot, SourceIndex index, Consumer<AddressUse> found) {
    this.snapshot = snapshot;
    this.index = index;
    this.found = found;
    file = index.file();
  }

  void find() {
    Document document =
        snapshot.document(file.path()).filter(own -> own.source().equals(file)).orElse(null);
    if (document == null) {
      return;
    }
    List<Span> verbatims = index.all(Code.Verbatim.class).stream().map(Code::span).toList();
    List<Span> code =
        index.code().stream().flatMap(parsed -> parsed.nodes().stream()).map(Code::span).toList();
    Predicate<Span> isMarkdown =
        span ->
            span.file().equals(file)
                && (SourceKind.TREE.matches(file.path())
                    ? verbatims.stream().anyMatch(outer -> Nodes.encloses(outer, span))
                    : code.stream().noneMatch(outer -> Nodes.encloses(outer, span)));
    for (Mention mention : Mentions.in(document)) {
      if (isMarkdown.test(mention.origin().span())) {
        snapshot.addressOf(mention.target()).ifPresent(address -> add(mention, address));
      }
    }
    for (Diagnostic problem : document.diagnostics()) {
      Span link = problem.span();
      if (problem.problem() == Problem.BROKEN_LINK && link != null && isMarkdown.test(link)) {
        wikiName(link)
            .ifPresent(
                name ->
                    found.accept(
                        new AddressUse(name, Strings.nfc(name.text()), "", AddressUse.Form.WIKI)));
      }
    }
  }

  private void add(Mention mention, String address) {
    Span whole = mention.origin().span();
    int hash = mention.target().indexOf('#', address.length());
    String anchor = hash < 0 ? "" : mention.target().substring(hash + 1);
    Optional<Span> header = index.header().filter(span -> Nodes.encloses(span, whole));
    if (header.isPresent()) {
      valueOf(file.span(whole.start(), header.get().end()), address)
          .ifPresent(
              name -> found.accept(new AddressUse(name, address, anchor, AddressUse.Form.YAML)));
    } else if (WIKI.matcher(whole.text()).lookingAt() && whole.text().endsWith("]]")) {
      wikiName(whole)
          .ifPresent(
              name -> found.accept(new AddressUse(name, address, anchor, AddressUse.Form.WIKI)));
    } else {
      destinationOf(whole)
          .flatMap(path -> group(LAST_PART.matcher(path.text()), path))
          .ifPresent(
              name -> found.accept(new AddressUse(name, address, anchor, AddressUse.Form.ENCODED)));
    }
  }

  private static Optional<Span> wikiName(Span link) {
    return group(WIKI.matcher(link.text()), link)
        .map(Nodes::trimmed)
        .filter(name -> name.start() < name.end());
  }

  /** The address or the file name of a tree, as a whole value. */
  private Optional<Span> valueOf(Span rest, String address) {
    String names =
        Stream.concat(Stream.of(address), snapshot.fileNameOf(address).stream())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    return group(
        Pattern.compile("(?imu)(?:^|[:,\\[\"'/]|- )[ \\t]*(" + names + ")[ \\t]*(?:$|[,\\]\"'|#])")
            .matcher(rest.text()),
        rest);
  }

  /** The path of an inline link, or of the definition that a reference link names. */
  private Optional<Span> destinationOf(Span link) {
    String text = link.text();
    Matcher label = LABEL.matcher(text);
    int start;
    if (text.endsWith(")") && text.contains("](")) {
      start = link.start() + text.lastIndexOf("](") + 2;
    } else if (label.find()) {
      Matcher definition =
          Pattern.compile("(?imu)^[ >]*\\[" + Pattern.quote(label.group(1)) + "]:")
              .matcher(file.text());
      if (!definition.find()) {
        return Optional.empty();
      }
      start = definition.end();
    } else {
      return Optional.empty();
    }
    Matcher path = DESTINATION.matcher(file.text()).region(start, file.text().length());
    if (!path.lookingAt()) {
      return Optional.empty();
    }
    int group = path.group(1) == null ? 2 : 1;
    return Optional.of(file.span(path.start(group), path.end(group)));
  }

  private static Optional<Span> group(Matcher matcher, Span searched) {
    return matcher.find()
        ? Optional.of(
            searched
                .file()
                .span(searched.start() + matcher.start(1), searched.start() + matcher.end(1)))
        : Optional.empty();
  }
}
