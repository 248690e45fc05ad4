package forest.read.bundle;

import com.google.gson.JsonParseException;
import forest.base.Digests;
import forest.base.Strings;
import forest.config.SiteUrl;
import forest.model.ForeignHome;
import forest.read.html.Sanitizer;
import forest.read.html.SvgCleaner;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The files of a bundle. We choose their names, and serve none in a form that a browser would run.
 */
final class ForeignFiles {
  private static final Set<String> INERT =
      Set.of(
          "png", "jpg", "jpeg", "gif", "webp", "avif", "pdf", "txt", "csv", "bib", "tex", "json",
          "zip", "gz", "mp3", "ogg", "wav", "mp4", "webm");

  private final Fields encoded;
  private final SiteUrl site;
  private final Sanitizer sanitizer;
  private final Map<String, String> routes = new HashMap<>();
  private final Map<String, byte[]> used = new HashMap<>();

  ForeignFiles(Fields encoded, SiteUrl site, Sanitizer sanitizer) {
    this.encoded = encoded;
    this.site = site;
    this.sanitizer = sanitizer;
  }

  /** By path under our site root. */
  Map<String, byte[]> used() {
    return used;
  }

  boolean isRoute(String text) {
    return text.startsWith(site.rootRoute())
        && used.containsKey(SiteUrl.decode(text.substring(site.rootRoute().length())));
  }

  /** Where our site serves the file that the bundle calls {@code name}. */
  String route(String name, ForeignHome home) {
    return routes.computeIfAbsent(name, key -> site.route(store(key, home)));
  }

  private String store(String name, ForeignHome home) {
    byte[] content;
    try {
      content = Base64.getDecoder().decode(encoded.text(name));
    } catch (IllegalArgumentException e) {
      throw new JsonParseException("the file `" + Strings.brief(name) + "` is not in Base64");
    }
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (extension.equals("svg")) {
      content = SvgCleaner.clean(content, sanitizer);
    } else if (!INERT.contains(extension)) {
      extension = "bin";
    }
    String path = "foreign/" + home.url().host() + "/" + Digests.md5(content) + "." + extension;
    used.put(path, content);
    return path;
  }
}
