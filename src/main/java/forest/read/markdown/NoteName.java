package forest.read.markdown;

import java.nio.file.Path;
import java.util.List;

/** All of a note that decides which names mean it. */
public record NoteName(Path file, String name, List<String> aliases, String address) {}
