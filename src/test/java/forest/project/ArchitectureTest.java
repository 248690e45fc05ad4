package forest.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to what {@code docs/architecture.md} says of it. */
class ArchitectureTest {
  private static final JavaClasses WITH_TESTS = new ClassFileImporter().importPackages("forest");
  private static final JavaClasses CLASSES =
      WITH_TESTS.that(
          DescribedPredicate.describe(
              "in the product",
              type ->
                  !type.getSource().orElseThrow().getUri().getPath().contains("/test-classes/")));

  /** The first column of the table of packages. */
  private static List<String> stages() throws IOException {
    String page = Files.readString(Path.of("docs/architecture.md"));
    return Pattern.compile("(?m)^\\| `([a-z]+)` \\|")
        .matcher(page.substring(0, page.indexOf("\n## ")))
        .results()
        .map(row -> row.group(1))
        .toList();
  }

  @Test
  void everyPackageIsAStage() throws IOException {
    assertThat(CLASSES.stream().map(type -> type.getPackageName().split("\\.", -1)[1]).distinct())
        .containsExactlyInAnyOrderElementsOf(stages());
  }

  @Test
  void eachStageKnowsOnlyThoseBeforeIt() throws IOException {
    List<String> stages = stages();
    for (int i = 0; i + 1 < stages.size(); i++) {
      String[] later =
          stages.stream()
              .skip(i + 1L)
              .map(stage -> "forest." + stage + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("forest." + stages.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("forest.(**)").should().beFreeOfCycles().check(CLASSES);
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

  @Test
  void noStaticFieldIsMutable() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                .map(JavaField::reflect)
                .filter(field -> !field.isSynthetic() && isMutable(field, null))
                .map(Field::toString))
        .isEmpty();
  }

  /** A private array of primitives is let pass as a table of constants. */
  private static boolean isMutable(Field field, Object owner) {
    field.setAccessible(true);
    try {
      boolean isTable =
          field.getType().isArray()
              && field.getType().getComponentType().isPrimitive()
              && Modifier.isPrivate(field.getModifiers());
      return !Modifier.isFinal(field.getModifiers()) || (!isTable && isMutable(field.get(owner)));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isMutable(Object value) {
    if (value == null) {
      return false;
    }
    Class<?> type = value.getClass();
    if (value instanceof Collection || value instanceof Map) {
      return !type.getName().matches(".*(Immutable|Unmodifiable).*")
          || (value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value)
              .stream().anyMatch(ArchitectureTest::isMutable);
    }
    if (type.getName().startsWith("forest.")) {
      return Stream.of(type.getDeclaredFields())
          .anyMatch(field -> !Modifier.isStatic(field.getModifiers()) && isMutable(field, value));
    }
    return type.isArray()
        || value instanceof ThreadLocal
        || value instanceof Appendable
        || value instanceof BitSet
        || type.getName().startsWith("java.util.concurrent.");
  }

  @Test
  void aPublicClassIsUsedByAnotherPackage() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    type -> type.tryGetMethod("main", String[].class).isEmpty() && !isExposed(type))
                .map(JavaClass::getName))
        .isEmpty();
  }

  /**
   * Another package names it or something in it, or gets it from a public member of another class.
   */
  private static boolean isExposed(JavaClass type) {
    boolean isNamed =
        WITH_TESTS.stream()
            .filter(inner -> inner.equals(type) || inner.getName().startsWith(type.getName() + "$"))
            .flatMap(inner -> inner.getDirectDependenciesToSelf().stream())
            .anyMatch(use -> !use.getOriginClass().getPackage().equals(type.getPackage()));
    return isNamed
        || hasConstants(type)
        || type.getPackage().getClasses().stream()
            .filter(
                other -> !other.equals(type) && other.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(other -> other.getMembers().stream())
            .filter(ArchitectureTest::isPublic)
            .anyMatch(member -> member.getAllInvolvedRawTypes().contains(type));
  }

  /** The compiler copies a constant to where it is used, so its uses cannot be seen. */
  private static boolean hasConstants(JavaClass type) {
    return type.getFields().stream()
        .anyMatch(
            field ->
                isPublic(field)
                    && (field.getRawType().isPrimitive()
                        || field.getRawType().isEquivalentTo(String.class)));
  }

  @Test
  void aPublicMethodIsUsedByAnotherPackage() {
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.isInterface() && !type.isAnonymousClass())
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> isPublic(unit) && !mustBePublic(unit))
                .filter(
                    unit ->
                        unit.getAccessesToSelf().stream()
                            .allMatch(
                                use ->
                                    use.getOriginOwner()
                                        .getPackage()
                                        .equals(unit.getOwner().getPackage())))
                .map(JavaCodeUnit::getFullName))
        .isEmpty();
  }

  /** What the compiler makes or demands: overrides, and the members of records and enums. */
  private static boolean mustBePublic(JavaCodeUnit unit) {
    JavaClass owner = unit.getOwner();
    if (!(unit instanceof JavaMethod)) {
      // A constructor without parameters may be the compiler's, which is as public as its class.
      return owner.isRecord() || unit.getParameters().isEmpty();
    }
    boolean isAccessor = owner.isRecord() && owner.tryGetField(unit.getName()).isPresent();
    return isAccessor
        || unit.getName().matches("main|values|valueOf")
        || unit.getModifiers().contains(JavaModifier.BRIDGE)
        || Stream.concat(
                owner.getAllRawSuperclasses().stream(), owner.getAllRawInterfaces().stream())
            .flatMap(parent -> parent.getMethods().stream())
            .anyMatch(method -> method.getName().equals(unit.getName()));
  }

  private static boolean isPublic(JavaMember member) {
    return member.getModifiers().contains(JavaModifier.PUBLIC);
  }
}
