package forest.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Span;
import forest.graph.Forest;
import forest.io.DiskStorage;
import forest.layout.WordCount;
import forest.link.Edition;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code forest stats}. */
@Command(
    name = "stats",
    description = "Count the words of each published tree, and list the open to-dos.")
final class StatsCommand implements Callable<Integer> {
  private record Row(String address, String title, long words) {}

  private record Todo(String address, Span place, String text) {}

  private final Console console;

  @Mixin private ForestArgument forest = new ForestArgument();

  @Option(names = "--draft", description = "Count drafts too.")
  private boolean drafts;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  StatsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ForestConfig config = forest.read(console);
    if (config.hasErrors()) {
      new DiagnosticPrinter(console).print(config.diagnostics());
      return Main.FAILURE;
    }
    Forest trees = Forest.read(config, new DiskStorage(), Edition.forWeb(drafts));
    List<Row> rows =
        trees.trees().stream()
            .filter(tree -> WordCount.applies(tree, config))
            .map(
                tree ->
                    new Row(
                        tree.address(),
                        Strings.collapse(trees.titles().plain(tree)),
                        WordCount.of(tree)))
            .sorted(Comparator.comparing(Row::address, Strings.CODE_POINT_ORDER))
            .toList();
    List<Todo> todos =
        trees.crossReferences().todos().stream()
            .map(
                open ->
                    new Todo(
                        open.address(),
                        open.todo().origin().inTree(),
                        Strings.collapse(trees.titles().plain(open.todo().body()))))
            .toList();
    if (json) {
      printJson(rows, todos);
    } else {
      printTable(rows, todos);
    }
    List<Diagnostic> errors =
        Diagnostic.tidy(trees.diagnostics().stream().filter(Diagnostic::isError).toList());
    new DiagnosticPrinter(console).print(errors);
    return errors.isEmpty() ? Main.SUCCESS : Main.FAILURE;
  }

  private void printTable(List<Row> rows, List<Todo> todos) {
    String format =
        "%7s  %-"
            + Math.max(7, rows.stream().mapToInt(row -> row.address().length()).max().orElse(0))
            + "s  %s";
    print(String.format(Locale.ROOT, format, "words", "address", "title"));
    rows.forEach(
        row -> print(String.format(Locale.ROOT, format, row.words(), row.address(), row.title())));
    print("");
    print(
        Strings.count(rows.stream().mapToLong(Row::words).sum(), "word")
            + " in "
            + Strings.count(rows.size(), "tree")
            + ", "
            + Strings.count(todos.size(), "open to-do"));
    todos.forEach(
        todo ->
            print(
                console.show(todo.place().file().path())
                    + ":"
                    + todo.place().line()
                    + ":"
                    + todo.place().column()
                    + ": "
                    + todo.text()));
  }

  private void print(String line) {
    console.out().println(DiagnosticPrinter.printable(line));
  }

  private void printJson(List<Row> rows, List<Todo> todos) {
    JsonObject all = new JsonObject();
    all.addProperty("words", rows.stream().mapToLong(Row::words).sum());
    all.add("trees", new com.google.gson.Gson().toJsonTree(rows));
    JsonArray open = new JsonArray();
    for (Todo todo : todos) {
      JsonObject item = new JsonObject();
      item.addProperty("address", todo.address());
      item.addProperty("file", todo.place().file().name());
      item.addProperty("line", todo.place().line());
      item.addProperty("text", todo.text());
      open.add(item);
    }
    all.add("todos", open);
    console.out().println(all);
  }
}
