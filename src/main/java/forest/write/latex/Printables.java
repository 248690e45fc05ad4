package forest.write.latex;

import forest.diagnostic.Origin;
import forest.model.Content;
import java.util.List;
import java.util.Optional;

/** What only TeX and other tools can tell about the parts of a paper. */
public interface Printables {
  /** How a formula fares in LaTeX. */
  enum Fit {
    FITS,
    TOO_WIDE,
    REFUSED
  }

  /** What stands for a figure in print: its file, or else some content. */
  record Drawing(Optional<String> file, List<Content> standIn) {}

  /**
   * Both forms of the formula have their delimiters; {@code shrunk} is empty if it cannot shrink.
   */
  Fit fitOf(String latex, String shrunk, Origin origin);

  /** Whether LaTeX may be given a formula of another forest. */
  boolean admitsForeign(Content.Formula formula);

  Drawing drawingOf(Content.Figure figure);

  /** The file, beside the paper, of the image with this {@code src}; empty if it cannot print. */
  Optional<String> fileOf(List<Content> source, Origin origin);
}
