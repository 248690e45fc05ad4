package forest.config;

import forest.io.Storage;
import forest.io.TextDecoder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tells the version of Forester that an XSLT theme is for, by the namespace that it expects. */
public final class ForesterTheme {
  public static final String NAMESPACE_OF_4 = "jonmsterling.com/jms-005P.xml";
  public static final String NAMESPACE_OF_5 = "forester-notes.org";

  private ForesterTheme() {}

  /** Empty if the folder has no XSLT for either. */
  public static Optional<Integer> versionOf(Path folder, Storage storage) {
    List<String> sheets =
        (storage.isFolder(folder)
                ? storage.list(folder, inner -> false, problem -> {})
                : List.<Storage.Entry>of())
            .stream()
                .filter(entry -> entry.path().toString().endsWith(".xsl"))
                .sorted(Comparator.comparing(entry -> !entry.path().endsWith("default.xsl")))
                .map(entry -> TextDecoder.read(storage, folder, entry, problem -> {}).text())
                .toList();
    return sheets.stream()
        .filter(text -> text.contains(NAMESPACE_OF_4) || text.contains(NAMESPACE_OF_5))
        .findFirst()
        .map(text -> text.contains(NAMESPACE_OF_5) ? 5 : 4);
  }
}
