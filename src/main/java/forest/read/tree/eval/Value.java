package forest.read.tree.eval;

import forest.base.Strings;
import forest.model.DatalogAtom;
import forest.model.DatalogTerm;
import forest.model.Query;
import forest.model.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a sequence evaluates to. */
sealed interface Value {
  Pieces NOTHING = new Pieces(List.of(), 0);

  /** The kind of value, as an error message names it. */
  String kind();

  static Pieces of(Piece piece) {
    return new Pieces(List.of(piece), piece.weight());
  }

  static Pieces text(String text) {
    return of(new Piece.Text(text));
  }

  /** Content. */
  record Pieces(List<Piece> pieces, long weight) implements Value {
    @Override
    public String kind() {
      return "content";
    }

    /** Without a wholly blank text at the start or at the end. */
    Pieces trimmed() {
      int start = !pieces.isEmpty() && isBlank(pieces.get(0)) ? 1 : 0;
      int end =
          pieces.size() > start && isBlank(pieces.get(pieces.size() - 1))
              ? pieces.size() - 1
              : pieces.size();
      return end - start == pieces.size() ? this : new Pieces(pieces.subList(start, end), weight);
    }

    private static boolean isBlank(Piece piece) {
      return piece instanceof Piece.Text text && text.isBlank();
    }
  }

  /** Something that takes arguments. */
  sealed interface Callable extends Value {
    /** As an author would write it, with its backslash. */
    String name();

    int missingArguments();

    @Override
    default String kind() {
      return "the function `"
          + name()
          + "`, which lacks "
          + Strings.count(missingArguments(), "argument");
    }
  }

  /** A macro or a {@code \fun}, with the parameters that are still to be bound. */
  record Closure(String name, List<Expr.Local> parameters, List<Expr> body, Environment environment)
      implements Callable {
    @Override
    public int missingArguments() {
      return parameters.size();
    }
  }

  /** A lazy argument, which ignores an argument of its own. */
  record Thunk(String name, Argument argument) implements Callable {
    @Override
    public int missingArguments() {
      return 1;
    }
  }

  record Primitive(Builtin builtin, List<Argument> arguments) implements Callable {
    @Override
    public String name() {
      return builtin.name();
    }

    @Override
    public int missingArguments() {
      return builtin.arity() - arguments.size();
    }
  }

  record Instance(Expr.ObjectLiteral literal, Environment environment, @Nullable Instance base)
      implements Value {
    @Override
    public String kind() {
      return "an object";
    }
  }

  /** {@code identity} is the place of the allocation, so every importer has an equal key. */
  record Key(String name, String identity) implements Value {
    @Override
    public String kind() {
      return "the fluid key `\\" + name + "`";
    }
  }

  record OfTerm(DatalogTerm term) implements Value {
    @Override
    public String kind() {
      return "a datalog term";
    }
  }

  record OfAtom(DatalogAtom atom) implements Value {
    @Override
    public String kind() {
      return "a datalog proposition";
    }
  }

  record OfRule(Rule rule) implements Value {
    @Override
    public String kind() {
      return "a datalog rule";
    }
  }

  /** {@code size} counts its operators, however many of them are shared. */
  record OfQuery(Query query, long size) implements Value {
    @Override
    public String kind() {
      return "a query";
    }
  }
}
