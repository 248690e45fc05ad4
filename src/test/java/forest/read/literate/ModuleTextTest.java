package forest.read.literate;

import static org.assertj.core.api.Assertions.assertThat;

import forest.diagnostic.SourceFile;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which declarations are found in each language, and where each ends. */
class ModuleTextTest {
  private static ModuleText module(String name, String text) {
    return ModuleText.of(new SourceFile(Path.of(name), name, text));
  }

  private static String names(ModuleText module) {
    return module.declarations().stream().map(Declared::name).collect(Collectors.joining(" "));
  }

  private static String quoted(ModuleText module, String name) {
    return module.quote(module.find(name).get(0));
  }

  @Test
  void lean() {
    ModuleText module =
        module(
            "A.lean",
            """
        -- def inComment := 1
        namespace A.B
        section Local
        @[simp,
          to_additive "def inString"] protected theorem one₁' {n : Nat} :
            n = n := by
          rfl

        instance : Inhabited Nat := ⟨0⟩
        instance (priority := 10) named : Inhabited Nat := ⟨0⟩
        end Local
        end B
        /-- Doc. -/ def «two words».{u} := 2
        private lemma _root_.outer : True := trivial
        mutual
          inductive Even : Nat → Prop
            | zero : |x| < 1 → Even 0
            | succ (h : Odd n) : Even (n + 1)
          inductive Odd where | one
        end
        structure Point (α : Type) extends Base where
          make ::
          /-- Across. -/
          x y : α :=
            default
          norm (p : Nat) : Nat
          inherited := 1
        deriving Repr
        open Nat in
        noncomputable def last? : Nat → Nat
        | 0 => 1
        | _ => 2
        end A
        abbrev top := 1
        """);
    assertThat(names(module))
        .isEqualTo(
            "A.B.one₁' A.B.named A.«two words» outer A.Even A.Even.zero A.Even.succ A.Odd A.Odd.one A.Point A.Point.make A.Point.x A.Point.y A.Point.norm A.last? top");
    assertThat(quoted(module, "one₁'")).startsWith("@[simp,").endsWith("  rfl");
    assertThat(quoted(module, "A.last?"))
        .isEqualTo("open Nat in\nnoncomputable def last? : Nat → Nat\n| 0 => 1\n| _ => 2");
  }

  @Test
  void agda() {
    ModuleText module =
        module(
            "Lib/A.agda",
            """
        module Lib.A where
        open import B using (x)
        variable n : Set
        data ℕ : Set where
          zero one : ℕ
        infixl 6 _+_
        _+_ : ℕ → ℕ → ℕ
        zero + n = n
        one + n with n
        ... | m = helper
          where helper : ℕ
        a--b = zero -- c : d
        record P : Set where
          constructor _,_
          field fst : ℕ
                {snd} : ℕ
        module Inner (A : Set) where
          private
            two : ℕ
            two = one
        module _ where
          postulate three : ℕ
        _ : ℕ
        """);
    assertThat(names(module))
        .isEqualTo("ℕ ℕ.zero ℕ.one _+_ a--b P _,_ P.fst P.snd Inner.two three");
    assertThat(quoted(module, "Lib.A._+_")).startsWith("_+_ :").endsWith("helper : ℕ");
    assertThat(quoted(module, "two")).isEqualTo("two : ℕ\ntwo = one");
  }

  @Test
  void coq() {
    ModuleText module =
        module(
            "A.v",
            """
        (* Definition no := 1. *)
        Module M.
        Section S.
        #[global] Definition one := Nat.add 0 1.
        Lemma easy : one = 1.
        Proof. reflexivity. Qed.
        End S.
        Module Alias := Other.
        Inductive tree := Leaf | Node (l : list tree) with forest := | Nil.
        End M.
        Record point := make { x : nat; y : { n | n > 0 } }.
        """);
    assertThat(names(module))
        .isEqualTo("M.one M.easy M.tree M.Leaf M.Node M.forest M.Nil point x y");
    assertThat(quoted(module, "easy")).isEqualTo("Lemma easy : one = 1.\nProof. reflexivity. Qed.");
    assertThat(quoted(module, "one")).isEqualTo("#[global] Definition one := Nat.add 0 1.");
  }

  @Test
  void haskell() {
    ModuleText module =
        module(
            "Queue.hs",
            """
        module Data.Queue (push) where
        import Data.List
        data Queue a = Empty | Full { front, back :: [a] } deriving Show
        class (Eq a) => Sized a where
          size :: a -> Int
        instance Sized Int where
          size = id
        push, pop
          :: a -> a
        push x = x
        pop x = x
        (<+>) :: a -> a -> a
        x <+> _ = x
        main = print 1
        """);
    assertThat(names(module)).isEqualTo("Queue Empty Full front back Sized size push pop <+> main");
    assertThat(module.fullName(module.find("push").get(0))).isEqualTo("Data.Queue.push");
    assertThat(quoted(module, "<+>")).isEqualTo("(<+>) :: a -> a -> a\nx <+> _ = x");
  }

  @Test
  void python() {
    ModuleText module =
        module(
            "a.py",
            "@cache\ndef f(\n    x: int,\n):\n    def inner(): pass\n\nclass C(Base):\n    async def m(self): pass\n");
    assertThat(names(module)).isEqualTo("f C C.m");
    assertThat(quoted(module, "f")).startsWith("@cache").endsWith("pass");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A.lean", "A.agda", "A.lagda.md", "A.lagda.tree", "A.v", "A.hs", "a.py"})
  void anyTextCanBeTakenApart(String name) {
    List<String> pieces =
        List.of(
            "\n",
            "\n",
            "\n  ",
            " ",
            " ",
            "def ",
            "data ",
            "module ",
            "record ",
            "class ",
            "structure ",
            "Lemma ",
            "Record ",
            "end",
            " where",
            "x",
            "Y",
            " : ",
            " :: ",
            " := ",
            " = ",
            " | ",
            ".",
            "(",
            ")",
            "{",
            "}",
            "\"",
            "/-",
            "-/",
            "--",
            "@[",
            "]",
            "```\n",
            "\\agda{\n",
            "𝔸");
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      ModuleText module =
          module(
              name,
              random
                  .ints(25, 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining()));
      ModuleCode code = new ModuleCode(module, new BitSet(), List.of(), Set.of());
      assertThat(code.declarations("A")).hasSameSizeAs(module.declarations());
      module
          .declarations()
          .forEach(
              declared ->
                  assertThat(module.quote(declared))
                      .as(module.file().text())
                      .contains(declared.written().text()));
    }
  }
}
