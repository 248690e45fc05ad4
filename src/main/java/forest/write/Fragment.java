package forest.write;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Markup that is rendered once and used on many pages, with holes for what depends on the page.
 *
 * @param <P> the place on a page that the holes are filled for
 */
public final class Fragment<P> {
  /** Writes what stands in a gap. */
  public interface Hole<P> {
    void fill(Markup out, P place);
  }

  /** Takes markup and holes: to keep them, or to fill them at once. */
  public interface Sink<P> {
    Markup out();

    void hole(Hole<P> hole);
  }

  private record Gap<P>(int offset, Hole<P> hole) {}

  private final byte[] markup;
  private final List<Gap<P>> gaps;

  private Fragment(byte[] markup, List<Gap<P>> gaps) {
    this.markup = markup;
    this.gaps = gaps;
  }

  public static <P> Fragment<P> of(Consumer<Sink<P>> writer) {
    Markup out = new Markup();
    List<Gap<P>> gaps = new ArrayList<>();
    writer.accept(
        new Sink<>() {
          @Override
          public Markup out() {
            return out;
          }

          @Override
          public void hole(Hole<P> hole) {
            gaps.add(new Gap<>(out.size(), hole));
          }
        });
    return new Fragment<>(out.toBytes(), gaps);
  }

  /** A sink that writes straight to a page. */
  public static <P> Sink<P> direct(Markup out, P place) {
    return new Sink<>() {
      @Override
      public Markup out() {
        return out;
      }

      @Override
      public void hole(Hole<P> hole) {
        hole.fill(out, place);
      }
    };
  }

  public void write(Markup out, P place) {
    int written = 0;
    for (int i = 0; i < gaps.size(); i++) {
      Gap<P> gap = gaps.get(i);
      out.raw(markup, written, gap.offset());
      written = gap.offset();
      gap.hole().fill(out, place);
    }
    out.raw(markup, written, markup.length);
  }
}
