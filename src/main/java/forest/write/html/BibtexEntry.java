package forest.write.html;

import forest.base.Strings;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Tree;
import forest.write.RenderContext;
import forest.write.Urls;
import forest.write.latex.TexText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The BibTeX with which others cite a tree. */
final class BibtexEntry {
  private static final Pattern NOT_IN_A_KEY = Pattern.compile("[^\\pL\\pN:._-]+");
  private static final Pattern MISREAD_NAME = Pattern.compile("(?i)\\sand\\s|,.*,");

  private final RenderContext context;
  private final StringBuilder out = new StringBuilder();

  private BibtexEntry(RenderContext context) {
    this.context = context;
  }

  /** A tree that names no author or date takes its nearest ancestor's. */
  static String of(Tree tree, String url, RenderContext context) {
    List<Tree> chain = new ArrayList<>(context.places().ancestors(tree));
    chain.add(tree);
    Collections.reverse(chain);
    BibtexEntry entry = new BibtexEntry(context);
    entry.out.append("@misc{").append(NOT_IN_A_KEY.matcher(tree.address()).replaceAll("-"));
    chain.stream()
        .map(one -> authorsOf(one, context))
        .filter(names -> !names.isEmpty())
        .findFirst()
        .ifPresent(
            names ->
                entry.add(
                    "author",
                    names.stream().map(BibtexEntry::person).collect(Collectors.joining(" and "))));
    entry.add("title", "{" + entry.tex(context.nameOf(tree).whole()) + "}");
    chain.stream()
        .flatMap(one -> one.front().dates().stream())
        .findFirst()
        .ifPresent(date -> entry.add("year", Integer.toString(date.year())));
    // The standard styles print no `url` field.
    String safeUrl = Urls.tidy(url);
    entry.add("howpublished", "\\url{" + safeUrl + "}");
    entry.add("url", safeUrl);
    return entry.out + "\n}";
  }

  /** The names that a tree's heading shows as its authors. */
  static List<String> authorsOf(Tree tree, RenderContext context) {
    return tree.front().attributions().stream()
        .filter(
            person ->
                person.role() == Attribution.Role.AUTHOR
                    && !tree.front().metaText(MetaKey.AUTHOR).equals("false"))
        .map(person -> context.readable(context.nameOf(person)))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private void add(String field, String value) {
    out.append(",\n  ").append(field).append(" = {").append(value).append('}');
  }

  /** BibTeX would take a name with "and" or two commas in it for something else. */
  private static String person(String name) {
    return MISREAD_NAME.matcher(name).find() ? "{" + escape(name) + "}" : escape(name);
  }

  private String tex(List<Content> content) {
    return Strings.collapse(PlainText.of(content.stream().map(this::inTex).toList()));
  }

  private Content inTex(Content node) {
    if (node instanceof Content.Formula formula
        && !formula.isForeign()
        && !context.resources().math().get(formula).isRejected()
        && !formula.tex().contains("%")) {
      return new Content.Text(
          "$"
              + formula.tex().strip().replace("\\{", "\\lbrace ").replace("\\}", "\\rbrace ")
              + "$");
    }
    return new Content.Text(
        escape(node instanceof Content.Text text ? text.text() : context.readable(List.of(node))));
  }

  /** BibTeX counts braces even after a backslash. */
  private static String escape(String text) {
    return TexText.escape(text)
        .replace("\\{", "\\textbraceleft{}")
        .replace("\\}", "\\textbraceright{}")
        .replace("·", "--");
  }
}
