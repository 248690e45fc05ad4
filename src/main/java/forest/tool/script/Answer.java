package forest.tool.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/**
 * What a script answered, in UTF-8: {@code +} and a result, {@code !} and why it refused, or {@code
 * ?} and how the engine failed.
 */
public final class Answer {
  private static final byte ACCEPTED = '+';
  private static final byte FAILED = '?';

  private final ByteBuffer store;
  private final int offset;
  private final int length;

  Answer(ByteBuffer store, int offset, int length) {
    this.store = store;
    this.offset = offset;
    this.length = length;
  }

  public static Answer of(byte[] bytes) {
    return new Answer(ByteBuffer.wrap(bytes), 0, bytes.length);
  }

  public boolean isRejected() {
    return store.get(offset) != ACCEPTED;
  }

  /** A failure may be the engine's fault, so it says nothing lasting about the request. */
  boolean isFailure() {
    return store.get(offset) == FAILED;
  }

  /** The length in bytes of the result or the message. */
  public int size() {
    return length - 1;
  }

  public void copyTo(byte[] target, int at) {
    store.get(offset + 1, target, at, size());
  }

  /** The result or the message. */
  public String text() {
    byte[] bytes = new byte[size()];
    copyTo(bytes, 0);
    return new String(bytes, UTF_8);
  }

  ByteBuffer bytes() {
    return store.slice(offset, length);
  }
}
