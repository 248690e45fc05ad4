package forest.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forest.cli.Console;
import forest.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A forest in a scratch folder, driven through the command line as a user would. */
public final class TestForest {
  public static final LocalDate TODAY = LocalDate.of(2026, 3, 7);
  private static final Pattern CODE =
      Pattern.compile("(?m)(?:^|: )(?:error|warning)\\[([a-z-]+)]: ");

  /** What a command did. */
  public record Run(int status, String out, String err) {
    /** The codes of the diagnostics, in the order printed. */
    public List<String> codes() {
      return CODE.matcher(err).results().map(found -> found.group(1)).toList();
    }

    /** Asserts exit status 0. */
    public Run succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }
  }

  private final Path root;

  private TestForest(Path root) {
    this.root = root;
  }

  /** A folder as it is. */
  public static TestForest at(Path root) {
    return new TestForest(root);
  }

  /**
   * Writes files, each introduced by a line {@code == path}. A bare {@code name.tree} goes under
   * {@code trees/}. A configuration and a home tree are supplied if there are none.
   */
  public static TestForest of(Path root, String files) {
    return new TestForest(root)
        .write(
            "forest.toml",
            """
        [forest]
        url = "https://example.org/"
        assets = ["assets"]
        """)
        .write("trees/index.tree", "\\title{Home}\n")
        .writeAll(files);
  }

  /** Writes files as {@link #of} does, and supplies none. */
  public TestForest writeAll(String files) {
    for (String file : ("\n" + files).split("\n== ", -1)) {
      if (!file.isBlank()) {
        String[] nameAndText = file.split("\n", 2);
        String name =
            nameAndText[0].endsWith(".tree") && !nameAndText[0].contains("/")
                ? "trees/" + nameAndText[0]
                : nameAndText[0];
        write(name, nameAndText.length > 1 ? nameAndText[1] : "");
      }
    }
    return this;
  }

  /** A copy of one of the project's examples, without what an earlier build left in it. */
  public static TestForest example(String name, Path root) {
    Path source = Path.of("examples", name);
    TestForest forest = new TestForest(root);
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path relative = source.relativize(file);
        if (!relative.startsWith("output") && !relative.startsWith("build")) {
          forest.write(relative.toString(), Files.readAllBytes(file));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return forest;
  }

  public Path root() {
    return root;
  }

  public Path path(String name) {
    return root.resolve(name);
  }

  public boolean has(String name) {
    return Files.exists(path(name));
  }

  public TestForest write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  public TestForest write(String name, byte[] bytes) {
    try {
      Files.createDirectories(path(name).getParent());
      Files.write(path(name), bytes);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String read(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every file under a folder by its relative path, with one character for each byte. */
  public Map<String, String> snapshot(String folder) {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(path(folder))) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(
            path(folder).relativize(file).toString(),
            Files.readString(file, java.nio.charset.StandardCharsets.ISO_8859_1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /**
   * Whether any file of {@code output/} has a word, in any letter case, in its name or its content.
   */
  public boolean publishes(String word) {
    return has("output")
        && snapshot("output")
            .toString()
            .toLowerCase(Locale.ROOT)
            .contains(word.toLowerCase(Locale.ROOT));
  }

  /** Makes {@code name} a symbolic link. */
  public TestForest link(String name, String target) {
    try {
      Files.createDirectories(path(name).getParent());
      Files.createSymbolicLink(path(name), path(target));
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes an executable shell script. */
  public TestForest script(String name, String text) {
    Needs.program("sh");
    assertThat(write(name, "#!/bin/sh\n" + text + "\n").path(name).toFile().setExecutable(true))
        .isTrue();
    return this;
  }

  /** Runs a command in the forest's folder, in this process. */
  public Run run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Clock clock = Clock.fixed(TODAY.atStartOfDay().toInstant(ZoneOffset.UTC), ZoneOffset.UTC);
    int status =
        Main.run(
            new Console(root, new PrintWriter(out), new PrintWriter(err), false, clock), arguments);
    assertThat(err.toString()).doesNotContain("a bug of its own");
    return new Run(status, out.toString(), err.toString());
  }

  public Run build(String... flags) {
    return run(Stream.concat(Stream.of("build"), Stream.of(flags)).toArray(String[]::new));
  }

  /** Builds, and asserts that there was no error or warning. */
  public TestForest built(String... flags) {
    Run run = build(flags).succeeded();
    assertThat(run.codes()).as(run.err()).isEmpty();
    return this;
  }

  /** The page in a folder of {@code output/}. */
  public Document html(String folder) {
    return compact(Jsoup.parse(read("output/" + folder + "/index.html")));
  }

  /** The same page's XML; select {@code fr:tree} as {@code fr|tree}. */
  public Document xml(String folder) {
    return compact(
        Jsoup.parse(
            read("output/" + folder + "/index.xml"), "", org.jsoup.parser.Parser.xmlParser()));
  }

  private static Document compact(Document document) {
    document.outputSettings().prettyPrint(false);
    return document;
  }

  /** The file that the {@code src} of an element on a page names. */
  public String linked(String page, String selector) {
    return read(
        "output"
            + URI.create("/" + page + "/")
                .resolve(html(page).select(selector).attr("src"))
                .getPath());
  }
}
