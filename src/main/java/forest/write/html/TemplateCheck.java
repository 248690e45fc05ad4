package forest.write.html;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Severity;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import java.io.StringReader;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the faults of a forest's templates before any page is written. */
final class TemplateCheck {
  private static final Pattern LINE = Pattern.compile(" @ line (\\d+)$");
  private static final Pattern INCLUDE = Pattern.compile("\\{\\{[><]\\s*(.*?)\\s*}}");

  private final Map<String, SourceFile> own;
  private final Consumer<Diagnostic> report;
  private final Map<String, Set<String>> includes = new TreeMap<>();
  private boolean sound = true;

  TemplateCheck(Map<String, SourceFile> own, Consumer<Diagnostic> report) {
    this.own = new TreeMap<>(own);
    this.report = report;
  }

  /** Whether the templates can be used. */
  boolean run() {
    for (String name : Templates.DEFAULT_NAMES) {
      includes.put(
          name,
          new TreeSet<>(
              INCLUDE
                  .matcher(Templates.defaultSource(name))
                  .results()
                  .map(found -> found.group(1))
                  .toList()));
    }
    own.forEach(this::read);
    own.forEach(this::checkIncludes);
    return sound;
  }

  private void read(String name, SourceFile file) {
    Names names = new Names();
    includes.put(name, names.includes);
    try {
      Mustache.compiler()
          .withLoader(partial -> new StringReader(""))
          .compile(file.text())
          .visit(names);
    } catch (MustacheException e) {
      String message = String.valueOf(e.getMessage());
      Matcher line = LINE.matcher(message);
      // Only the complaint about a change of delimiters comes without a line.
      int number =
          line.find()
              ? Integer.parseInt(line.group(1))
              : file.lineAt(Math.max(0, file.text().indexOf("{{=")));
      refuse(
          file.span(file.startOfLine(number), file.endOfLine(number)),
          "this is not valid Mustache: " + line.replaceFirst(""),
          "each `{{#name}}` or `{{^name}}` needs its `{{/name}}`, and they must nest");
    } catch (IndexOutOfBoundsException e) {
      // This is how JMustache meets a tag without a name.
      refuse(
          place(file, ""),
          "this is not valid Mustache: a tag is empty",
          "put a variable's name between the braces");
    }
    for (String variable : names.variables) {
      if (!PageVariables.isKnown(variable)) {
        report.accept(
            Problem.BAD_TEMPLATE
                .at(place(file, variable), "there is no template variable `" + variable + "`")
                .withSeverity(Severity.WARNING)
                .hint(
                    Spelling.hint(
                        variable,
                        PageVariables.NAMES,
                        "",
                        "the variables are " + String.join(", ", PageVariables.NAMES))));
      }
    }
  }

  private void checkIncludes(String name, SourceFile file) {
    for (String included : includes.getOrDefault(name, Set.of())) {
      if (!includes.containsKey(included)) {
        refuse(
            place(file, included),
            "there is no template `" + included + "`",
            Spelling.hint(
                included,
                includes.keySet(),
                "",
                "write `" + included + ".mustache` in the theme's `templates` folder"));
      } else if (reaches(included, name, new HashSet<>())) {
        refuse(
            place(file, included),
            "the template `" + name + "` includes itself",
            "to change a default template, start from the copy that `forest theme eject` writes");
      }
    }
  }

  private boolean reaches(String from, String to, Set<String> seen) {
    return from.equals(to)
        || (seen.add(from)
            && includes.getOrDefault(from, Set.of()).stream()
                .anyMatch(next -> reaches(next, to, seen)));
  }

  private void refuse(Span span, String message, String hint) {
    sound = false;
    report.accept(Problem.BAD_TEMPLATE.at(span, message).hint(hint));
  }

  /** The first tag with this name. */
  private static Span place(SourceFile file, String name) {
    Matcher tag =
        Pattern.compile("\\{\\{[{&#^<>]?\\s*" + Pattern.quote(name) + "\\s*}}")
            .matcher(file.text());
    return tag.find() ? file.span(tag.start(), tag.end()) : file.start();
  }

  /** Collects the names that one template uses. */
  private static final class Names implements Mustache.Visitor {
    final Set<String> includes = new TreeSet<>();
    final Set<String> variables = new TreeSet<>();

    @Override
    public void visitText(String text) {}

    @Override
    public void visitVariable(String name) {
      variables.add(name);
    }

    @Override
    public boolean visitInclude(String name) {
      includes.add(name);
      return false;
    }

    @Override
    public boolean visitParent(String name) {
      return visitInclude(name);
    }

    @Override
    public boolean visitBlock(String name) {
      return true;
    }

    @Override
    public boolean visitSection(String name) {
      variables.add(name);
      return true;
    }

    @Override
    public boolean visitInvertedSection(String name) {
      return visitSection(name);
    }
  }
}
