package forest.resource.figure;

import forest.tool.ToolFailure;
import org.jspecify.annotations.Nullable;

/** A picture, what it was made from, and why it is absent if a tool refused it. */
record Drawing(Picture picture, Recipe recipe, @Nullable ToolFailure failure) {
  /** A figure that no tool was run for. It is looked at again in every round. */
  static final Drawing SKIPPED = new Drawing(new Picture.Absent(null), Recipe.UNFINISHED, null);
}
