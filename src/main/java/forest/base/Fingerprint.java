package forest.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Sums up a series of values in 64 bits. It guards against accidents, not against an attacker. */
public final class Fingerprint {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final CRC32C castagnoli = new CRC32C();
  private final CRC32 ieee = new CRC32();
  private long sum = 1;

  public Fingerprint add(long value) {
    sum = (sum ^ value) * MULTIPLIER;
    sum ^= sum >>> 32;
    return this;
  }

  public Fingerprint add(@Nullable String text) {
    if (text == null) {
      return add(-1);
    }
    // Two checksums that the processor computes itself make 64 bits faster than any loop of ours.
    byte[] bytes = text.getBytes(UTF_8);
    castagnoli.update(bytes, 0, bytes.length);
    ieee.update(bytes, 0, bytes.length);
    return add(bytes.length);
  }

  public Fingerprint add(@Nullable Boolean flag) {
    return add(flag == null ? 2 : flag ? 1 : 0);
  }

  public long value() {
    return sum * MULTIPLIER + (castagnoli.getValue() << 32 | ieee.getValue());
  }
}
