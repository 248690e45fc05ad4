package forest.read.bundle;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import forest.base.Strings;
import forest.config.ForeignSource;
import forest.config.SiteUrl;
import forest.diagnostic.Diagnostic;
import forest.diagnostic.DiagnosticException;
import forest.diagnostic.Origin;
import forest.diagnostic.Problem;
import forest.diagnostic.SourceFile;
import forest.model.Addresses;
import forest.model.Document;
import forest.model.ForeignHome;
import forest.model.Tree;
import forest.read.html.Sanitizer;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a bundle into a document of foreign trees, or refuses it whole. */
public final class BundleReader {
  private static final int DEEPEST_JSON = 3000;

  private final SourceFile file;
  private final ForeignSource source;
  private final SiteUrl site;

  /** {@code site} is the forest that implants it. */
  public BundleReader(SourceFile file, ForeignSource source, SiteUrl site) {
    this.file = file;
    this.source = source;
    this.site = site;
  }

  public Document read() {
    try {
      JsonReader json = new JsonReader(new StringReader(file.text()));
      json.setStrictness(Strictness.STRICT);
      json.setNestingLimit(DEEPEST_JSON);
      JsonElement root = JsonParser.parseReader(json);
      checkFormat(root);
      return read(Fields.of(root, "the bundle"));
    } catch (JsonParseException e) {
      Matcher position =
          Pattern.compile("at line (\\d+) column (\\d+)").matcher(String.valueOf(e.getMessage()));
      boolean located = e.getCause() != null && position.find();
      String why =
          located
              ? "it is not valid JSON at line "
                  + position.group(1)
                  + ", column "
                  + position.group(2)
              : e.getMessage();
      return Document.of(
          file,
          List.of(),
          List.of(
              refusal(
                  "is damaged: " + why, "download it again from the forest that publishes it")));
    } catch (DiagnosticException e) {
      return Document.of(file, List.of(), List.of(e.diagnostic()));
    }
  }

  private void checkFormat(JsonElement root) {
    String remake =
        "ask its authors to build their forest with `forest`, which writes a `"
            + Bundle.FORMAT
            + "`";
    if (root.isJsonArray()) {
      throw new DiagnosticException(
          refusal(
              "is a JSON list, such as Forester's own blob or a forest.json, and not a `"
                  + Bundle.FORMAT
                  + "`",
              remake));
    }
    JsonElement format = root.isJsonObject() ? root.getAsJsonObject().get("format") : null;
    if (!new JsonPrimitive(Bundle.FORMAT).equals(format)) {
      throw new DiagnosticException(
          refusal(
              (format == null
                      ? "has an unknown format, perhaps Forester's own"
                      : "has the unknown format " + Strings.brief(format))
                  + ", and is not a `"
                  + Bundle.FORMAT
                  + "`",
              remake));
    }
    JsonElement version = root.getAsJsonObject().get("version");
    if (!String.valueOf(version).equals(Integer.toString(Bundle.VERSION))) {
      throw new DiagnosticException(
          refusal(
              "is a bundle of version "
                  + Strings.brief(version)
                  + ", and this `forest` reads version "
                  + Bundle.VERSION,
              "upgrade `forest`"));
    }
  }

  private Document read(Fields bundle) {
    List<Fields> entries =
        bundle.list("trees").stream().map(tree -> Fields.of(tree, "a tree")).toList();
    Set<String> urls =
        entries.stream()
            .map(tree -> homeOf(tree).url().urlOf(addressOf(tree)))
            .collect(Collectors.toSet());
    Sanitizer sanitizer = new Sanitizer();
    ForeignFiles files = new ForeignFiles(bundle.fields("files"), site, sanitizer);
    List<Tree> trees = new ArrayList<>();
    for (Fields entry : entries) {
      ForeignHome home = homeOf(entry);
      trees.add(
          new TreeDecoder(Origin.of(source.span()), home, urls, files, sanitizer)
              .tree(addressOf(entry), entry));
    }
    List<Diagnostic> warnings =
        sanitizer.removed().isEmpty()
            ? List.of()
            : List.of(
                Problem.UNSAFE_CONTENT
                    .at(
                        source.span(),
                        "left out of `"
                            + file.name()
                            + "`, since a bundle may not run code here: "
                            + sanitizer.removed().stream()
                                .limit(8)
                                .collect(Collectors.joining(", ")))
                    .hint(
                        "the rest of its trees is shown; readers find them whole at their own site"));
    return new Document(file, trees, List.of(), List.of(), files.used(), List.of(), warnings);
  }

  private ForeignHome homeOf(Fields tree) {
    String text = tree.text("site");
    SiteUrl url =
        SiteUrl.parse(text)
            .filter(
                parsed ->
                    parsed.origin().matches("(?i)https?://.*")
                        && Addresses.fault(parsed.host() + "/" + parsed.folder() + "x").isEmpty())
            .orElseThrow(
                () ->
                    new JsonParseException(
                        "`" + Strings.brief(text) + "` is not the URL of a site"));
    return new ForeignHome(url, source.routeLocally(), source.includeInManifest());
  }

  private static String addressOf(Fields tree) {
    String address = Strings.nfc(tree.text("address"));
    Addresses.fault(address)
        .ifPresent(
            why -> {
              throw new JsonParseException(
                  "`" + Strings.brief(address) + "` cannot be an address: " + why);
            });
    return address;
  }

  private Diagnostic refusal(String complaint, String hint) {
    return Problem.BAD_BUNDLE.at(source.span(), "`" + file.name() + "` " + complaint).hint(hint);
  }
}
