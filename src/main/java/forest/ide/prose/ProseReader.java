package forest.ide.prose;

import forest.config.ForestConfig;
import forest.config.LiterateFolder;
import forest.diagnostic.SourceFile;
import forest.diagnostic.Span;
import forest.ide.index.Snapshot;
import forest.io.SourceKind;
import forest.read.literate.ModuleText;
import forest.read.literate.SourceLanguage;
import forest.read.literate.SourceModule;
import forest.read.markdown.MarkdownProse;
import forest.read.markdown.MarkdownText;
import forest.read.notebook.NotebookReader;
import java.nio.file.Path;

/** Finds the prose of each kind of source. */
final class ProseReader {
  private final ForestConfig config;
  private final TreeProse trees;

  ProseReader(Snapshot snapshot) {
    config = snapshot.config();
    trees = new TreeProse(snapshot.newLibraries());
  }

  /** Nothing for a converted document or a bibliography, whose words have no known places. */
  ProseText read(SourceFile file) {
    ProseText prose = new ProseText(file);
    MarkdownProse.Sink markdown = new Sink(prose);
    Path path = file.path();
    if (SourceKind.TREE.matches(path)) {
      SourceFile tree = LiterateFolder.isLiterateAgda(path) ? ModuleText.of(file).asTree() : file;
      trees.read(tree.span(0, tree.text().length()), prose, markdown);
    } else if (SourceKind.NOTE.matches(path)) {
      MarkdownProse.ofNote(file, markdown);
    } else if (config.notes().isNotebook(path)) {
      NotebookReader.proseOf(file, config).forEach(cell -> MarkdownProse.of(cell, markdown));
    } else {
      config.tools().literate().stream()
          .filter(folder -> path.startsWith(folder.folder()))
          .findFirst()
          .ifPresent(
              folder -> {
                SourceModule module = SourceModule.of(folder, path);
                new ModuleText(file, SourceLanguage.of(module.language(), folder), module.name())
                    .documentation()
                    .forEach(comment -> MarkdownProse.of(comment, markdown));
              });
    }
    return prose;
  }

  private final class Sink implements MarkdownProse.Sink {
    private final ProseText prose;

    Sink(ProseText prose) {
      this.prose = prose;
    }

    @Override
    public void words(MarkdownText text, int start, int end) {
      prose.add(text, start, end);
    }

    @Override
    public void symbol() {
      prose.add(ProseText.SYMBOL);
    }

    @Override
    public void endPassage() {
      prose.add(ProseText.END);
    }

    @Override
    public void treeCode(Span code) {
      trees.read(code, prose, this);
    }
  }
}
