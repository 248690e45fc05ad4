package forest.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> STAGES =
      List.of(
          "base",
          "diagnostic",
          "io",
          "config",
          "tool",
          "tex",
          "model",
          "read",
          "load",
          "link",
          "graph",
          "layout",
          "resource",
          "write",
          "export",
          "site",
          "ide",
          "serve",
          "lsp",
          "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("forest");

  @Test
  void everyPackageIsAStage() {
    assertThat(CLASSES.stream().map(type -> type.getPackageName().split("\\.", -1)[1]).distinct())
        .containsExactlyInAnyOrderElementsOf(STAGES);
  }

  @Test
  void eachStageKnowsOnlyThoseBeforeIt() {
    for (int i = 0; i + 1 < STAGES.size(); i++) {
      String[] later =
          STAGES.stream()
              .skip(i + 1L)
              .map(stage -> "forest." + stage + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("forest." + STAGES.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheLanguageServerSeesItsProtocol() {
    noClasses()
        .that()
        .resideOutsideOfPackage("forest.lsp..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j..")
        .check(CLASSES);
  }
}
