package forest.config;

import static java.util.Objects.requireNonNull;

import forest.base.Packaged;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a site says by itself, in its language and with the author's changes. */
public final class SiteWords {
  private static final List<String> LANGUAGES =
      List.of("en", "fr", "de", "es", "it", "pt", "ru", "zh", "ja");

  private static final Pattern GAP = Pattern.compile("\\{([123])}");
  private static final int MONTHS_IN_A_YEAR = 12;
  private static final int QUOTE_MARKS = 5;

  private final String language;
  private final Map<Word, String> texts = new EnumMap<>(Word.class);
  private final Map<String, List<String>> quotes = new ConcurrentHashMap<>();

  /** The words of a language that has none of its own are English. */
  SiteWords(String languageTag, ConfigTable overrides) {
    language = languageOf(languageTag);
    Properties packaged = packaged(LANGUAGES.contains(language) ? language : "en");
    for (Word word : Word.values()) {
      String own = overrides.stringNamed(word.key());
      Optional<String> advice = own == null ? Optional.empty() : faultOf(word, own);
      advice.ifPresent(
          hint -> overrides.rejectNamed(word.key(), "has the wrong number of parts", hint));
      boolean isOwn = own != null && advice.isEmpty();
      texts.put(word, isOwn ? own : packaged.getProperty(word.key()));
      if (word == Word.QUOTES && isOwn) {
        quotes.put(language, marksIn(of(word)));
      }
    }
  }

  /** A word with its gaps filled. */
  public String of(Word word, Object... fillings) {
    String text = requireNonNull(texts.get(word));
    return fillings.length == 0 ? text : filled(text, fillings);
  }

  public String count(Word word, int number) {
    String[] forms = of(word).split("\\|", -1);
    return filled(forms[number == 1 ? 0 : forms.length - 1], digits(number));
  }

  /** Only English groups digits with commas, which elsewhere mark decimals. */
  public String digits(long number) {
    return String.format(Locale.ROOT, "%,d", number)
        .replace(",", language.equals("en") ? "," : "\u202f");
  }

  /** A day or a month of 0 is left out. */
  public String date(int year, int month, int day) {
    if (month == 0) {
      return Integer.toString(year);
    }
    Word names =
        day == 0 || of(Word.MONTHS_AFTER_A_DAY).isEmpty() ? Word.MONTHS : Word.MONTHS_AFTER_A_DAY;
    String name = of(names).split(",", -1)[month - 1].strip();
    return day == 0 ? of(Word.MONTH, name, year) : of(Word.DATE, day, name, year);
  }

  /**
   * The opening and closing double quotes of a language, its single ones, and its apostrophe; empty
   * if they are not known.
   */
  public List<String> quotes(String languageTag) {
    return quotes.computeIfAbsent(
        languageOf(languageTag),
        name ->
            LANGUAGES.contains(name)
                ? marksIn(packaged(name).getProperty(Word.QUOTES.key()))
                : List.of());
  }

  public Map<String, String> byKey() {
    Map<String, String> all = new LinkedHashMap<>();
    texts.forEach((word, text) -> all.put(word.key(), text));
    return all;
  }

  private static Optional<String> faultOf(Word word, String text) {
    boolean listsMonths =
        word == Word.MONTHS || (word == Word.MONTHS_AFTER_A_DAY && !text.isEmpty());
    if (listsMonths && text.split(",", -1).length != MONTHS_IN_A_YEAR) {
      return Optional.of("write twelve names with commas between them");
    }
    return word == Word.QUOTES && !text.isEmpty() && marksIn(text).size() != QUOTE_MARKS
        ? Optional.of(
            "write five marks, as in \"“ ” ‘ ’ ’\", or \"\" to leave quotes as they are typed")
        : Optional.empty();
  }

  private static List<String> marksIn(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" +"));
  }

  private static String filled(String text, Object... fillings) {
    return GAP.matcher(text)
        .replaceAll(
            gap -> {
              int index = Integer.parseInt(gap.group(1)) - 1;
              return Matcher.quoteReplacement(
                  index < fillings.length ? fillings[index].toString() : "");
            });
  }

  private static String languageOf(String tag) {
    return tag.split("-", 2)[0].toLowerCase(Locale.ROOT);
  }

  private static Properties packaged(String language) {
    Properties words = new Properties();
    try {
      words.load(new StringReader(Packaged.text("forest/theme/words/" + language + ".properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }
}
