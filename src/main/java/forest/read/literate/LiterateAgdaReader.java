package forest.read.literate;

import forest.config.ForestConfig;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.Span;
import forest.io.SourceKind;
import forest.model.CodeMark;
import forest.model.Content;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Meta;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Rewriter;
import forest.model.Tree;
import forest.read.markdown.Anchors;
import forest.read.markdown.NoteReader;
import forest.read.tree.eval.Libraries;
import forest.read.tree.eval.TreeReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads a {@code .lagda.md} file as a note, or a {@code .lagda.tree} file as a tree, and then fills
 * in its code.
 */
record LiterateAgdaReader(
    ForestConfig config, SourceModule module, ModuleText text, List<Diagnostic> earlier) {
  Document read(BitSet dropped, List<CodeMark> checked, Libraries libraries) {
    Document prose = readProse(libraries);
    Set<String> anchors = new HashSet<>(new Anchors(prose.trees().get(0)).ids());
    anchors.add("top");
    ModuleCode code = new ModuleCode(text, dropped, checked, anchors);
    Map<Integer, Span> byOpeningLine =
        text.blocks.stream()
            .collect(
                Collectors.toMap(
                    block -> block.line() - 1, block -> block, (first, second) -> first));
    Document filled =
        Rewriter.of(
                node -> {
                  Span block =
                      node instanceof Content.CodeBlock fence
                              && fence.language().matches("agda|")
                              && fence.origin().span().file().path().equals(module.file())
                          ? byOpeningLine.get(fence.origin().span().line())
                          : null;
                  return block == null
                      ? List.of(node)
                      : List.of(
                          Content.Element.html("div", codeOf(block, code))
                              .with("class", "literate"));
                })
            .document(
                DocLinks.in(
                        text.file.span(0, text.file.text().length()), text.module(), text.language)
                    .document(prose));
    List<Tree> trees = new ArrayList<>(filled.trees());
    trees.set(0, asModule(trees.get(0)));
    return filled.withTrees(trees).withDeclarations(code.declarations(module.address()));
  }

  private Document readProse(Libraries libraries) {
    if (SourceKind.NOTE.matches(module.file())) {
      return new NoteReader(config)
          .read(text.file, earlier, /* joinsLines= */ true)
          .document(module.address());
    }
    Document tree =
        new TreeReader(config, libraries).read(module.address(), text.asTree()).document();
    return new Document(
        text.file,
        tree.trees(),
        tree.rules(),
        tree.syndications(),
        Map.of(),
        List.of(),
        Stream.concat(earlier.stream(), tree.diagnostics().stream()).toList());
  }

  private List<Content> codeOf(Span block, ModuleCode code) {
    List<Content> parts = new ArrayList<>();
    int at = block.start();
    for (ModuleCode.Extent extent : code.extentsIn(block)) {
      parts.addAll(code.block(text.file.span(at, extent.lines().start())));
      parts.add(code.wrap(extent.declared(), code.block(extent.lines())));
      at = extent.lines().end();
    }
    parts.addAll(code.block(text.file.span(at, block.end())));
    return parts;
  }

  /**
   * The file's own title counts, unless the configuration gives one. A note without one is called
   * by its file's name.
   */
  private Tree asModule(Tree tree) {
    FrontMatter own = tree.front();
    boolean hasTitle =
        own.title() != null
            && !PlainText.of(own.title()).endsWith(".lagda")
            && !module.settings().titles().containsKey(module.name());
    Meta redirect =
        new Meta(
            MetaKey.REDIRECT_FROM.key(),
            Content.text(module.settings().prefix() + module.otherName().orElseThrow()));
    FrontMatter front =
        new FrontMatter(
            hasTitle ? own.title() : Content.text(module.title()),
            Objects.requireNonNullElse(own.taxon(), Content.text("Module")),
            own.number(),
            own.parent(),
            own.anchor(),
            own.attributions(),
            own.dates(),
            own.tags(),
            Stream.concat(own.metas().stream(), Stream.of(redirect)).toList(),
            own.describes());
    return tree.with(front, tree.body());
  }
}
