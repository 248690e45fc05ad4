package forest.resource.code;

import forest.base.Progress;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Problem;
import forest.diagnostic.Span;
import forest.diagnostic.Spelling;
import forest.io.IoErrors;
import forest.io.SourceKind;
import forest.model.CodeMark;
import forest.model.Content;
import forest.tool.script.Answer;
import forest.tool.script.AnswerCache;
import forest.tool.script.Script;
import forest.tool.script.ScriptEngine;
import forest.tool.script.ScriptRunner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Highlights each distinct block of code once. No engine is started while the cache has everything.
 */
public final class Highlighter {
  private static final Set<String> PLAIN = Set.of("", "text", "txt", "plain", "plaintext", "none");

  /** Some grammars take quadratic time on a long line; beyond these sizes code is shown plain. */
  private static final int LONGEST_BLOCK = 200_000;

  private static final int LONGEST_LINE = 2_000;

  private record Key(String language, String code) {
    Key(Content.CodeBlock block) {
      this(block.language().toLowerCase(Locale.ROOT), block.code());
    }

    String request() {
      return language + "\n" + code;
    }
  }

  private final ForestConfig config;
  private final ScriptRunner runner;
  private final Map<Key, Answer> answers = new ConcurrentHashMap<>();
  private @Nullable AnswerCache cache;
  private Map<String, Answer> stored = Map.of();
  private @Nullable Grammars grammars;

  public Highlighter(ForestConfig config, ScriptEngine engine) {
    this.config = config;
    runner = new ScriptRunner(engine != ScriptEngine.GRAALJS);
  }

  /** The tokens of a block that {@link #prepare} has seen. Together they are exactly its code. */
  public List<Token> tokens(Content.CodeBlock block) {
    List<Token> coloured =
        block.isColoured() ? List.of(new Token("", block.code())) : byGrammar(block);
    return block.marks().isEmpty() ? coloured : marked(coloured, block);
  }

  /** Each mark becomes one token, which takes the colour at its start unless it has its own. */
  private static List<Token> marked(List<Token> coloured, Content.CodeBlock block) {
    List<Token> tokens = new ArrayList<>();
    Iterator<CodeMark> marks = block.marks().iterator();
    CodeMark mark = marks.next();
    int at = 0;
    int end = 0;
    for (Token token : coloured) {
      for (end += token.text().length(); at < end; ) {
        int from = at;
        if (mark != null && mark.start() <= at) {
          at = mark.end();
          tokens.add(
              new Token(
                  mark.kind().isEmpty() ? token.kind() : mark.kind(),
                  block.code().substring(from, at),
                  mark.id(),
                  mark.target()));
          mark = marks.hasNext() ? marks.next() : null;
        } else {
          at = mark == null ? end : Math.min(end, mark.start());
          tokens.add(new Token(token.kind(), block.code().substring(from, at)));
        }
      }
    }
    return tokens;
  }

  private List<Token> byGrammar(Content.CodeBlock block) {
    Answer answer = answers.get(new Key(block));
    if (answer == null || answer.isRejected()) {
      return List.of(new Token("", block.code()));
    }
    List<Token> tokens = new ArrayList<>();
    int at = 0;
    for (String run : answer.text().split(",", -1)) {
      int colon = run.indexOf(':');
      int end = at + Integer.parseInt(run, colon + 1, run.length(), 10);
      tokens.add(new Token(run.substring(0, colon), block.code().substring(at, end)));
      at = end;
    }
    return tokens;
  }

  /** Highlights the blocks that are new, and reports unknown languages. */
  public void prepare(
      List<Content.CodeBlock> blocks, Progress progress, Consumer<Diagnostic> report) {
    Set<Key> missing = new LinkedHashSet<>();
    for (Content.CodeBlock block : blocks) {
      Key key = new Key(block);
      if (PLAIN.contains(key.language())
          || key.code().isEmpty()
          || block.isColoured()
          || answers.containsKey(key)) {
        continue;
      }
      openCache();
      Answer known = stored.get(key.request());
      if (known != null) {
        answers.put(key, known);
      } else if (!grammars().names().contains(key.language())) {
        reportUnknown(block, report);
      } else if (key.code().length() <= LONGEST_BLOCK
          && key.code().lines().allMatch(line -> line.length() <= LONGEST_LINE)) {
        missing.add(key);
      }
    }
    if (!missing.isEmpty()) {
      highlight(missing, progress, report);
    }
  }

  private void highlight(Set<Key> keys, Progress progress, Consumer<Diagnostic> report) {
    String script = grammars().script(keys.stream().map(Key::language).collect(Collectors.toSet()));
    Map<String, Answer> fresh =
        runner
            .run(
                Script.of(script),
                keys.stream().map(Key::request).toList(),
                () -> progress.counter("Highlighting code", keys.size()))
            .answers();
    keys.forEach(key -> answers.put(key, Objects.requireNonNull(fresh.get(key.request()))));
    try {
      openCache().save(fresh);
    } catch (IOException e) {
      report.accept(
          Problem.FILE_SKIPPED
              .at(
                  (Span) null,
                  "cannot keep the highlighted code in `build/`: " + IoErrors.reason(e))
              .hint("the site is complete, but the next build will highlight it again"));
    }
  }

  /** Elsewhere than in trees, fences name plugins and output formats as often as languages. */
  private void reportUnknown(Content.CodeBlock block, Consumer<Diagnostic> report) {
    if (SourceKind.TREE.matches(block.origin().inTree().file().path())) {
      report.accept(
          Problem.UNKNOWN_LANGUAGE
              .inTree(
                  block.origin(),
                  "there is no grammar for `"
                      + block.language()
                      + "`, so this code is not highlighted")
              .hint(
                  Spelling.hint(
                      block.language(),
                      grammars().names(),
                      "",
                      "write `text` for code that needs no colours")));
    }
  }

  private AnswerCache openCache() {
    if (cache == null) {
      cache = new AnswerCache(config.buildFolder().resolve("code").resolve(Grammars.fingerprint()));
      stored = cache.load();
    }
    return cache;
  }

  private Grammars grammars() {
    if (grammars == null) {
      grammars = new Grammars();
    }
    return grammars;
  }
}
