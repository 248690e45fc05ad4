package forest.read.tree.eval;

import forest.diagnostic.Diagnostic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The names in scope while a file is read. The latest binding whose extent is still open wins.
 * Imports are consulted in place, so a large library costs its importers nothing.
 */
final class Names {
  /** XML prefixes share the table, under names that no command can have. */
  static final String XML_PREFIX = "xmlns:";

  private static final long MOST_WORK = 100_000_000;
  private static final int WORK_OF_BINDING = 500;
  private static final int WORK_OF_OPENING = 50;

  /** The stretch of text for which some bindings last. */
  static final class Extent {
    private boolean open = true;

    void close() {
      open = false;
    }
  }

  private record Entry(Binding binding, int order, Extent extent, @Nullable Entry hidden) {}

  private record Layer(Map<String, Binding> bindings, int order, Extent extent) {}

  private final Map<String, Entry> entries = new HashMap<>();
  private final List<Layer> layers = new ArrayList<>(2);
  private int order;
  private long work;
  private @Nullable Diagnostic loss;
  private boolean mayLackFlag;

  void bind(String name, Binding binding, Extent extent) {
    work += Math.max(WORK_OF_BINDING, 4L * name.length());
    entries.put(name, new Entry(binding, ++order, extent, live(entries.get(name))));
  }

  void bindAll(Map<String, Binding> bindings, Extent extent) {
    work += layers.size();
    layers.removeIf(layer -> !layer.extent().open);
    layers.add(new Layer(bindings, ++order, extent));
  }

  /** Makes each name that starts with a prefix also known without it. */
  void open(String prefix, Extent extent) {
    Map<String, Binding> opened = new HashMap<>();
    Consumer<String> consider =
        name -> {
          work += 2;
          Binding binding = name.startsWith(prefix) ? find(name) : null;
          if (binding != null) {
            work += WORK_OF_OPENING;
            opened.put(name.substring(prefix.length()), binding);
          }
        };
    entries.keySet().forEach(consider);
    layers.forEach(layer -> layer.bindings().keySet().forEach(consider));
    bindAll(opened, extent);
  }

  @Nullable Binding find(String name) {
    work += layers.size();
    Entry entry = live(entries.get(name));
    for (int i = layers.size() - 1;
        i >= 0 && (entry == null || layers.get(i).order() > entry.order());
        i--) {
      Binding imported = layers.get(i).extent().open ? layers.get(i).bindings().get(name) : null;
      if (imported != null) {
        return imported;
      }
    }
    return entry == null ? null : entry.binding();
  }

  /** Everything in scope now, by name. */
  Map<String, Binding> visible() {
    long spent = work;
    Map<String, Binding> visible = new HashMap<>();
    for (String name : all()) {
      Binding binding = find(name);
      if (binding != null) {
        visible.put(name, binding);
      }
    }
    work = spent;
    return visible;
  }

  /** Every name that the file has met, in scope or not. */
  Set<String> all() {
    Set<String> all = new HashSet<>(entries.keySet());
    layers.forEach(layer -> all.addAll(layer.bindings().keySet()));
    return all;
  }

  /** Notes an error that may have cost some definitions, so that unknown names are no news. */
  void markIncomplete(@Nullable Diagnostic cause) {
    loss = loss == null ? cause : loss;
  }

  /** The first such error; null if there was none. */
  @Nullable Diagnostic loss() {
    return loss;
  }

  /** Notes that one of the lost definitions may have been a macro that makes a tree private. */
  void markFlagLost() {
    mayLackFlag = true;
  }

  boolean mayLackFlag() {
    return mayLackFlag;
  }

  /** Whether binding and finding names has taken more work than any real file needs. */
  boolean isExhausted() {
    return work > MOST_WORK;
  }

  private static @Nullable Entry live(@Nullable Entry newest) {
    Entry entry = newest;
    while (entry != null && !entry.extent().open) {
      entry = entry.hidden();
    }
    return entry;
  }
}
