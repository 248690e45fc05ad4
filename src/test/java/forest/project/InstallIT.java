package forest.project;

import static org.assertj.core.api.Assertions.assertThat;

import forest.testing.Needs;
import forest.testing.Slow;
import forest.testing.TestForest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to get {@code forest}. */
@Slow
class InstallIT {
  @TempDir Path root;

  @Test
  void theArchiveHasLaunchersCompletionsAndAManualPage() {
    Needs.program("unzip");
    Needs.program("man");
    String output =
        new Shell(root)
            .run(
                """
        unzip -q "$PROJECT"/target/forest-*.zip && mv forest-* unpacked
        test -f unpacked/bin/forest.bat
        unpacked/bin/forest init notes && unpacked/bin/forest build notes
        java -jar "$PROJECT/target/forest.jar" build notes
        MANWIDTH=200 man --warnings -l unpacked/share/man/man1/forest.1
        set +eu; source unpacked/share/bash-completion/completions/forest
        COMP_WORDS=(forest build --kee) COMP_CWORD=2 COMP_LINE='forest build --kee'; _complete_forest 2>/dev/null; echo "completed ${COMPREPLY[*]}"
        """);
    assertThat(output)
        .contains("Built 4 trees", "forest query run", "completed --keep-going")
        .doesNotContain("troff:");
  }

  @Test
  void aFreshCloneInstallsACopyThatOutlivesIt() {
    Needs.program("git");
    Needs.program("mvn");
    String output =
        new Shell(root)
            .run(
                """
        mkdir origin && (cd "$PROJECT" && cp -R pom.xml .mvn forest LICENSE src theme docs "$OLDPWD/origin")
        git -C origin init -q && git -C origin add . && git -C origin -c user.name=test -c user.email=test@example.org commit -qm import
        git clone -q "file://$PWD/origin" "a clone" && ln -s "a clone/forest" link
        ./link install --forester --prefix "$PWD/a prefix"
        rm -rf "a clone" origin && chmod -R a-w "a prefix"
        before=$(find "a prefix" -printf '%p %T@\\n')
        export PATH="$PWD/a prefix/bin:$PATH"
        forest init notes && cd notes/trees && forest build --math-engine graaljs && cd ..
        forester new --pre=x --dest=trees && test -f trees/x-0001.tree && cd ..
        test "$before" = "$(find "a prefix" -printf '%p %T@\\n')"
        chmod -R u+w "a prefix"
        """);
    assertThat(output).contains("Installed", "Built 4 trees");
    assertThat(root.resolve("notes/output/index.html")).content().contains("<math");
  }

  @Test
  void anotherProgramIsNotOverwritten() {
    TestForest folder = TestForest.at(root).write("prefix/bin/forest", "mine");
    assertThat(new Shell(root).attempt("\"$FOREST\" install --prefix prefix").status())
        .isEqualTo(2);
    assertThat(folder.read("prefix/bin/forest")).isEqualTo("mine");
  }
}
