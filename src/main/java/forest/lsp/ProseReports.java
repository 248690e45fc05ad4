package forest.lsp;

import forest.ide.index.Snapshot;
import forest.ide.prose.Finding;
import forest.ide.prose.Hunspell;
import forest.ide.prose.ProseCheck;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The check of the prose, for an editor that has asked for it. */
final class ProseReports {
  private final Hunspell hunspell = new Hunspell();
  private final Set<String> announced = ConcurrentHashMap.newKeySet();
  private final Client client;
  private volatile boolean isWanted;

  ProseReports(Client client) {
    this.client = client;
  }

  void turnOn() {
    isWanted = true;
  }

  /** What is wrong in some files. That spelling cannot be checked is said once. */
  List<Finding> in(Snapshot snapshot, Collection<Path> files) {
    return !isWanted
        ? List.of()
        : ProseCheck.run(
            snapshot,
            files.stream().flatMap(file -> snapshot.document(file).stream()).toList(),
            hunspell,
            problem -> {
              if (announced.add(problem.message())) {
                client.inform(problem.message());
              }
            });
  }
}
