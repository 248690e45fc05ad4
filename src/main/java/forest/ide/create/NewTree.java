package forest.ide.create;

import com.google.gson.JsonPrimitive;
import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.io.BuildLock;
import forest.io.DiskStorage;
import forest.io.IoErrors;
import forest.io.SourceKind;
import forest.read.markdown.NoteHeader;
import forest.read.markdown.Property;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates the file of a new tree. */
public final class NewTree {
  private NewTree() {}

  /** The text of a new tree: its date, its title if it has one, and then a template. */
  public static String text(LocalDate today, @Nullable String title, String template) {
    String heading = title == null ? "" : "\\title{" + asText(title) + "}\n";
    // The last title wins, so ours follows a template's own.
    boolean titleLast = title != null && template.contains("\\title");
    String rest = template.isEmpty() || template.endsWith("\n") ? template : template + "\n";
    return "\\date{" + today + "}\n" + (titleLast ? rest + heading : heading + rest);
  }

  /** The same for a Markdown note. A template's own front matter keeps its other keys. */
  public static String markdown(LocalDate today, @Nullable String title, String template) {
    SourceFile file = new SourceFile(Path.of(""), "", template);
    NoteHeader header = NoteHeader.of(file);
    String is = header.isToml() ? " = " : ": ";
    // A JSON string is a string in YAML and in TOML.
    String ours =
        (title == null
                ? ""
                : "title"
                    + is
                    + new JsonPrimitive(NoteHeader.plainTitle(Strings.collapse(title)))
                    + "\n")
            + "date"
            + is
            + today
            + "\n";
    Span entries = header.entries().orElse(null);
    if (entries == null) {
      return "---\n" + ours + "---\n\n" + template;
    }
    StringBuilder text = new StringBuilder(template);
    Stream.of("date", "title")
        .limit(title == null ? 1 : 2)
        .flatMap(key -> header.property(key).stream())
        .map(Property::lines)
        .sorted(Comparator.comparingInt(Span::start).reversed())
        .forEach(old -> text.delete(old.start(), old.end()));
    return text.insert(entries.start(), ours).toString();
  }

  /** Source that prints exactly the given characters. */
  public static String asText(String text) {
    String line = Strings.collapse(text);
    if (!Pattern.compile("[\\\\{}]|\\[\\[|]\\(").matcher(line).find()) {
      return line.replace("%", "\\%");
    }
    for (int attempt = 0; ; attempt++) {
      String herald = attempt == 0 ? "!" : "!" + attempt + "!";
      if ((line + herald).indexOf(herald) == line.length()) {
        return "\\verb" + herald + "|" + line + herald;
      }
    }
  }

  /**
   * Writes a file under the next free address, or a random one. Two commands at once take turns.
   */
  public static Path create(
      ForestConfig config,
      Path folder,
      String prefix,
      boolean random,
      SourceKind kind,
      String text) {
    try (BuildLock lock = BuildLock.acquire(config.buildFolder().resolve("new.lock"))) {
      AddressCounter counter =
          new AddressCounter(prefix, AddressCounter.addressesIn(config, new DiskStorage()));
      Files.createDirectories(folder);
      for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        counter.take(SourceKind.withoutExtension(name));
      }
      while (true) {
        String address =
            (random ? counter.random(new Random()) : counter.next())
                .orElseThrow(
                    () ->
                        new DiagnosticException(
                            Problem.BAD_ADDRESS
                                .at((Span) null, "every address with this prefix is taken")
                                .hint("choose another with `--prefix`")));
        try {
          return Files.writeString(
              folder.resolve(address + kind.extension()), text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
          counter.take(address);
        }
      }
    } catch (IOException e) {
      throw IoErrors.cannotWrite(folder, e);
    }
  }
}
