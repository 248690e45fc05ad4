package forest.tool.script;

/** What runs KaTeX. Every choice gives the same bytes. */
public enum ScriptEngine {
  /** Node if it is on the PATH and works, else GraalJS. */
  AUTO,
  /** The embedded engine. */
  GRAALJS,
  /** As {@link #AUTO}, with a warning if Node cannot be used. */
  NODE
}
