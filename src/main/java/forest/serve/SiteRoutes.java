package forest.serve;

import forest.base.Strings;
import forest.config.SiteUrl;
import forest.site.SiteFile;
import forest.write.Markup;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * Answers for a path as a static host would, from the planned site alone and never from a folder.
 */
record SiteRoutes(LiveSite.State state, String run) {
  static final String SCRIPT = "/.forest-preview.js";

  Reply reply(String rawPath) {
    SiteUrl url = state.config().url();
    String path = Strings.nfc(SiteUrl.decode(rawPath));
    String root = "/" + url.folder();
    if (!path.startsWith(root)) {
      return root.startsWith(path) ? Reply.redirect(url.rootRoute()) : notFound();
    }
    String name = path.substring(root.length());
    Map<String, SiteFile> files = state.build().site().files();
    String file = name.isEmpty() || name.endsWith("/") ? name + "index.html" : name;
    SiteFile found = files.get(file);
    if (found == null) {
      return files.containsKey(name + "/index.html")
          ? Reply.redirect(url.route(name + "/"))
          : notFound();
    }
    return reply(200, file, found);
  }

  private Reply notFound() {
    SiteFile page = state.build().site().files().get("404.html");
    return reply(
        404,
        "404.html",
        page instanceof SiteFile.Rendered
            ? page
            : new SiteFile.Rendered(
                out ->
                    out.raw("<!DOCTYPE html><title>Not found</title>")
                        .element("p", "There is no such page.")));
  }

  private Reply reply(int status, String name, SiteFile file) {
    String type = MediaTypes.of(name);
    if (file instanceof SiteFile.Copied copied) {
      return new Reply(status, type, new Markup(), copied.source(), null);
    }
    Markup body = new Markup(1 << 16);
    ((SiteFile.Rendered) file).writer().accept(body);
    if (type.equals(MediaTypes.HTML)) {
      CRC32C checksum = new CRC32C();
      checksum.update(body.array(), 0, body.size());
      // A browser takes what follows the document as the end of its body.
      body.tag("script")
          .attribute("type", "module")
          .attribute("src", SCRIPT)
          .attribute("data-page", run + "-" + state.filesVersion() + "-" + checksum.getValue())
          .attribute("data-version", run + "-" + state.version())
          .enter()
          .close("script");
    }
    return new Reply(status, type, body, null, null);
  }
}
