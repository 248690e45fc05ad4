package forest.read.markdown;

import forest.base.Strings;
import forest.config.SiteUrl;
import forest.diagnostic.Origin;
import forest.io.SourceKind;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.Pending.NoteLink;
import forest.model.Pending.NoteLink.Form;
import forest.model.SectionOptions;
import forest.model.Target;
import forest.read.html.HtmlReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the targets of links and embeds. */
final class References {
  private static final Pattern BAR = Pattern.compile("\\\\?\\|");

  private static final Pattern NOTE =
      Pattern.compile("[^:]*:[^/?#@]*" + SourceKind.anyExtension() + "(#.*)?");
  private static final Pattern OBSIDIAN_URL =
      Pattern.compile("obsidian://open\\?(?:[^&]*&)?file=([^&]+)");
  private static final Pattern WEB_PAGE = Pattern.compile("https?://\\S+");

  private References() {}

  /**
   * {@code inside} is what the double brackets hold; {@code phrase} reads a part of it as Markdown.
   */
  static Content ofWiki(
      String inside, boolean embeds, Origin origin, Function<String, List<Content>> phrase) {
    Matcher bar = BAR.matcher(inside);
    boolean found = bar.find();
    String target = found ? inside.substring(0, bar.start()) : inside;
    String own = found ? inside.substring(bar.end()).replace("\\|", "|") : "";
    if (WEB_PAGE.matcher(target).matches() && !Media.isMedia(target)) {
      // The tree of another forest goes by its URL.
      return embeds
          ? new Content.Transclusion(target, SectionOptions.DEFAULT, origin)
          : new Content.Link(Target.of(target), own.isBlank() ? null : phrase.apply(own), origin);
    }
    int hash = target.indexOf('#');
    String name = Strings.trim(hash < 0 ? target : target.substring(0, hash));
    String fragment = hash < 0 ? "" : Strings.trim(target.substring(hash + 1));
    List<Content> text = own.isBlank() ? asTyped(name, fragment, phrase) : phrase.apply(own);
    return new NoteLink(
        Form.WIKI, embeds, Slugs.plain(name), fragment, text, !own.isBlank(), origin);
  }

  /** "Note › Heading"; the id of a block means nothing to a reader. */
  private static List<Content> asTyped(
      String name, String fragment, Function<String, List<Content>> phrase) {
    List<Content> text = new ArrayList<>(Content.text(Slugs.plain(name)));
    if (fragment.startsWith("^")) {
      return name.isEmpty() ? Content.text(fragment.substring(1)) : text;
    }
    for (String heading : fragment.split("#", -1)) {
      if (!heading.isBlank()) {
        text.addAll(Content.text(text.isEmpty() ? "" : " › "));
        text.addAll(phrase.apply(heading));
      }
    }
    return List.copyOf(Elements.joined(text));
  }

  static Content ofPath(
      String destination,
      boolean embeds,
      List<Content> text,
      @Nullable String title,
      Origin origin) {
    Matcher inApp = OBSIDIAN_URL.matcher(destination);
    if (inApp.lookingAt()) {
      // A reader has no such vault, so this is a link to a note like any other.
      return local(Form.PATH, inApp.group(1).replaceAll("(?i)%23", "#"), embeds, text, origin);
    }
    if (isUrl(destination)) {
      String url = destination.startsWith("//") ? "https:" + destination : destination;
      return embeds
          ? Media.remote(url, text, title, origin)
          : new Content.Link(Target.of(url), text.isEmpty() ? Content.text(url) : text, origin);
    }
    return local(Form.PATH, destination, embeds, text, origin);
  }

  /** Relative URLs in raw HTML name notes and attachments, as those in Markdown do. */
  static HtmlReader.LocalUrls inHtml(Origin origin) {
    return new HtmlReader.LocalUrls() {
      @Override
      public @Nullable Content link(
          String url, boolean isIdentifier, Supplier<List<Content>> text) {
        return isLocal(url)
            ? local(
                isIdentifier ? Form.IDENTIFIER : Form.PATH,
                url,
                /* embeds= */ false,
                text.get(),
                origin)
            : null;
      }

      @Override
      public @Nullable Content file(String url) {
        return isLocal(url)
            ? local(Form.ATTRIBUTE, url, /* embeds= */ true, List.of(), origin)
            : null;
      }
    };
  }

  private static boolean isLocal(String url) {
    return !url.isEmpty() && !url.startsWith("#") && !isUrl(url);
  }

  private static boolean isUrl(String destination) {
    // A note's name may hold a colon.
    return (Addresses.hasScheme(destination) && !NOTE.matcher(destination).matches())
        || destination.startsWith("//");
  }

  static NoteLink local(
      Form form, String destination, boolean embeds, List<Content> text, Origin origin) {
    int hash = destination.indexOf('#');
    String typed = hash < 0 ? destination : destination.substring(0, hash);
    String name = Slugs.plain(SiteUrl.decode(typed));
    String fragment = hash < 0 ? "" : SiteUrl.decode(destination.substring(hash + 1));
    return new NoteLink(
        form,
        embeds,
        name,
        fragment,
        text.isEmpty() ? Content.text(name) : text,
        !text.isEmpty(),
        origin);
  }
}
