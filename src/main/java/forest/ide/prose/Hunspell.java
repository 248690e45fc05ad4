package forest.ide.prose;

import static java.nio.charset.StandardCharsets.UTF_8;

import forest.base.Lazy;
import forest.tool.Processes;
import forest.tool.Scratch;
import forest.tool.ToolFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks the program {@code hunspell} about words, and remembers its answers. Any thread may ask. */
public final class Hunspell {
  private static final Duration TIME_LIMIT = Duration.ofMinutes(10);
  private static final Pattern SUGGESTIONS = Pattern.compile("(?m)^& (\\S+) \\d+ \\d+: (.*)$");
  private static final int MOST_SUGGESTIONS = 3;

  private record Question(List<String> dictionaries, String word) {}

  private final Map<Question, Boolean> isWrong = new ConcurrentHashMap<>();
  private final Map<Question, List<String>> suggestions = new ConcurrentHashMap<>();
  private final Lazy<List<String>> installed = new Lazy<>(Hunspell::listDictionaries);

  static boolean isInstalled() {
    return Processes.find("hunspell").isPresent();
  }

  /**
   * For a language without a region, English has its two common spellings, and any other that of
   * its own country. Empty if there is none.
   */
  List<String> dictionariesFor(String language) {
    String name = language.replace('-', '_');
    String bare = name.split("_", 2)[0];
    for (String wanted :
        List.of(
            name.equals("en") ? "en_(US|GB)" : Pattern.quote(name),
            Pattern.quote(bare + "_" + bare),
            bare.equals("en") ? "en_(US|GB)" : Pattern.quote(bare),
            Pattern.quote(bare) + "_.*")) {
      List<String> found =
          installed.get().stream()
              .filter(dictionary -> dictionary.matches("(?i)" + wanted))
              .limit(2)
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Those of some words that no dictionary has. */
  Set<String> unknown(Set<String> words, List<String> dictionaries, Path root) throws ToolFailure {
    List<String> fresh =
        words.stream()
            .filter(word -> !isWrong.containsKey(new Question(dictionaries, word)))
            .toList();
    // This mode prints each line that has a misspelling, however hunspell would cut it into words.
    Set<String> printed =
        fresh.isEmpty()
            ? Set.of()
            : run("-L", dictionaries, fresh, root).lines().collect(Collectors.toSet());
    fresh.forEach(word -> isWrong.put(new Question(dictionaries, word), printed.contains(word)));
    return words.stream()
        .filter(word -> isWrong.getOrDefault(new Question(dictionaries, word), false))
        .collect(Collectors.toSet());
  }

  /** Finds what may be meant by some words, which takes far longer than to check them. */
  void prepareSuggestions(List<String> words, List<String> dictionaries, Path root)
      throws ToolFailure {
    List<String> fresh =
        words.stream()
            .filter(word -> !suggestions.containsKey(new Question(dictionaries, word)))
            .toList();
    String answer =
        fresh.isEmpty()
            ? ""
            : run("-a", dictionaries, fresh.stream().map(word -> "^" + word).toList(), root);
    SUGGESTIONS
        .matcher(answer)
        .results()
        .forEach(
            line ->
                suggestions.put(
                    new Question(dictionaries, line.group(1)),
                    Stream.of(line.group(2).strip().split(", "))
                        .distinct()
                        .limit(MOST_SUGGESTIONS)
                        .toList()));
    fresh.forEach(word -> suggestions.putIfAbsent(new Question(dictionaries, word), List.of()));
  }

  /** None unless they were prepared. */
  List<String> suggestions(String word, List<String> dictionaries) {
    return suggestions.getOrDefault(new Question(dictionaries, word), List.of());
  }

  /** It runs in the forest's folder, so that a dictionary can lie there. */
  private static String run(String mode, List<String> dictionaries, List<String> lines, Path root)
      throws ToolFailure {
    try (Scratch scratch = Scratch.temporary("forest-spelling")) {
      Path input = Files.write(scratch.folder().resolve("words"), lines, UTF_8);
      Path output = scratch.folder().resolve("answer");
      ProcessBuilder command =
          new ProcessBuilder(
              Processes.find("hunspell").map(Path::toString).orElse("hunspell"),
              mode,
              "-i",
              "utf-8",
              "-d",
              String.join(",", dictionaries));
      Processes.Result result =
          Processes.run(
              command
                  .directory(root.toFile())
                  .redirectInput(input.toFile())
                  .redirectOutput(output.toFile()),
              Map.of(),
              TIME_LIMIT);
      if (!result.succeeded()) {
        throw new ToolFailure(
            "`hunspell` failed: " + ToolFailure.quote(result.output(), scratch.folder(), root),
            "`hunspell -D` lists the dictionaries that `[prose.dictionaries]` may name");
      }
      return new String(Files.readAllBytes(output), UTF_8);
    } catch (IOException e) {
      throw ToolFailure.of(e);
    }
  }

  private static List<String> listDictionaries() {
    try (Scratch scratch = Scratch.temporary("forest-spelling")) {
      String listing =
          Processes.run(
                  List.of(
                      Processes.find("hunspell").orElseThrow(IOException::new).toString(), "-D"),
                  scratch.folder(),
                  Map.of(),
                  TIME_LIMIT)
              .output();
      return Pattern.compile("(?m)[/\\\\]([a-z]{2,3}(?:[_-][\\w-]++)?)\\r?$")
          .matcher(listing.replaceFirst("(?s)^.*?AVAILABLE DICT", ""))
          .results()
          .map(found -> found.group(1))
          .distinct()
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
