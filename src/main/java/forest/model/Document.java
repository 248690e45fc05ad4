package forest.model;

import forest.diagnostic.Diagnostic;
import forest.diagnostic.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * All that one source file contributes to a forest.
 *
 * @param trees the named trees; a file's own comes first, then its subtrees in reading order
 * @param files what the site must serve for these trees, by path under the site root
 * @param attachments the author's files that those are copies of
 * @param declarations those in its code, whether or not the trees show them
 */
public record Document(
    SourceFile source,
    List<Tree> trees,
    List<Rule> rules,
    List<Syndication> syndications,
    Map<String, byte[]> files,
    List<Path> attachments,
    List<Declaration> declarations,
    List<Diagnostic> diagnostics) {
  public Document {
    trees = List.copyOf(trees);
    rules = List.copyOf(rules);
    syndications = List.copyOf(syndications);
    files = Map.copyOf(files);
    diagnostics = List.copyOf(diagnostics);
  }

  /** A document that declares nothing. */
  public Document(
      SourceFile source,
      List<Tree> trees,
      List<Rule> rules,
      List<Syndication> syndications,
      Map<String, byte[]> files,
      List<Path> attachments,
      List<Diagnostic> diagnostics) {
    this(source, trees, rules, syndications, files, attachments, List.of(), diagnostics);
  }

  /** A document that holds nothing but trees. */
  public static Document of(SourceFile source, List<Tree> trees, List<Diagnostic> diagnostics) {
    return new Document(source, trees, List.of(), List.of(), Map.of(), List.of(), diagnostics);
  }

  public Document withTrees(List<Tree> others) {
    return new Document(
        source, others, rules, syndications, files, attachments, declarations, diagnostics);
  }

  public Document withDiagnostics(List<Diagnostic> others) {
    return new Document(
        source, trees, rules, syndications, files, attachments, declarations, others);
  }

  public Document withDeclarations(List<Declaration> others) {
    return new Document(
        source, trees, rules, syndications, files, attachments, others, diagnostics);
  }
}
