package forest.write.latex;

import forest.write.latex.Scope.Limit;
import java.util.regex.Pattern;

/** Writes blocks of code. */
final class LatexCode {
  /** What could end the environment, or overflow TeX's line buffer. */
  private static final Pattern UNSAFE = Pattern.compile("\\\\end\\s*\\{|(?m)^.{5000}");

  private LatexCode() {}

  static void write(String code, Scope scope, TexWriter out) {
    String text =
        TexText.withoutInvisibles(code)
            .replace("\t", "    ")
            .stripTrailing()
            .replaceFirst("^\\s*\\n", "")
            .stripIndent();
    if (scope.is(Limit.LINE)) {
      out.raw("\\texttt{").text(text, TexText::code).raw("}");
    } else if (scope.is(Limit.ARGUMENT) || UNSAFE.matcher(text).find()) {
      out.begin("forestlines");
      text.lines()
          .forEach(
              line ->
                  out.line()
                      .raw(
                          "\\mbox{}"
                              + TexText.code(line)
                                  .replace(" ", "\\ ")
                                  .replaceAll("(.{200,}?\\\\ )", "$1%\n")
                              + "\\par"));
      out.end("forestlines");
    } else if (!text.isEmpty()) {
      out.begin("Verbatim").line().raw(text).end("Verbatim");
    }
  }
}
