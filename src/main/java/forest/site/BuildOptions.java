package forest.site;

import forest.tool.script.ScriptEngine;
import java.util.Set;

/**
 * How to run the pipeline.
 *
 * @param runsTools whether figures that are not cached are drawn
 * @param dev whether pages show the paths of their sources
 * @param drafts whether drafts and to-dos are shown
 * @param theme whether the forest's theme folder and our XSLT theme are written
 * @param renderOnly the addresses whose pages are written; all, if empty
 */
public record BuildOptions(
    ScriptEngine mathEngine,
    boolean runsTools,
    boolean strict,
    boolean dev,
    boolean drafts,
    boolean theme,
    Set<String> renderOnly) {
  public static final BuildOptions DEFAULT =
      new BuildOptions(
          ScriptEngine.AUTO,
          /* runsTools= */ true,
          /* strict= */ false,
          /* dev= */ false,
          /* drafts= */ false,
          /* theme= */ true,
          Set.of());
}
