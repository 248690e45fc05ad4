package forest.read.tree.syntax;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import java.util.List;

/** A parsed file. {@code imports} lists every import and export, however deep it stands. */
public record Parsed(
    SourceFile file, List<Code> nodes, List<Code.Import> imports, List<Diagnostic> diagnostics) {}
