package forest.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hashes that name figures, assets and cache entries. */
public final class Digests {
  private Digests() {}

  public static MessageDigest of(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this JDK lacks " + algorithm, e);
    }
  }

  public static String md5(String text) {
    return md5(text.getBytes(UTF_8));
  }

  public static String md5(byte[] bytes) {
    return HexFormat.of().formatHex(of("MD5").digest(bytes));
  }
}
