package forest.tool;

import java.io.IOException;

/** Something to do if the program is stopped, as by Ctrl-C, before this is closed. */
final class OnExit implements AutoCloseable {
  private final Thread hook;

  /** If the program is stopping already, the action is run at once and this fails. */
  OnExit(Runnable action) throws IOException {
    hook = new Thread(action);
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      action.run();
      throw new IOException("interrupted", stopping);
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The action is under way.
    }
  }
}
