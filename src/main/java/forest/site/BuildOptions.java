package forest.site;

import forest.tool.script.ScriptEngine;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How to run the pipeline.
 *
 * @param renderOnly the addresses whose pages are written; all, if empty
 */
public record BuildOptions(ScriptEngine mathEngine, Set<Flag> flags, Set<String> renderOnly) {
  public static final BuildOptions DEFAULT =
      new BuildOptions(ScriptEngine.AUTO, Set.of(), Set.of());

  /** The departures from an ordinary build. */
  public enum Flag {
    /** Figures that are not cached are not drawn. */
    SKIP_RESOURCES,
    STRICT,
    /** Pages show the paths of their sources. */
    DEV,
    DRAFTS,
    /** Neither the forest's theme folder nor our XSLT theme is written. */
    NO_THEME,
    /** Assets are left as they are in the output. */
    NO_ASSETS,
    /** Figures are drawn even if they are cached. */
    REDRAW,
    /** The LaTeX of each figure is kept beside its picture. */
    KEEP_TEX
  }

  public BuildOptions with(Flag flag, boolean isSet) {
    return isSet
        ? new BuildOptions(
            mathEngine,
            Stream.concat(flags.stream(), Stream.of(flag)).collect(Collectors.toUnmodifiableSet()),
            renderOnly)
        : this;
  }

  public BuildOptions only(Set<String> addresses) {
    return new BuildOptions(mathEngine, flags, addresses);
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }

  boolean runsTools() {
    return !has(Flag.SKIP_RESOURCES);
  }

  boolean dev() {
    return has(Flag.DEV);
  }

  boolean drafts() {
    return has(Flag.DRAFTS);
  }

  boolean theme() {
    return !has(Flag.NO_THEME);
  }
}
