package forest.lsp;

import forest.diagnostic.Diagnostic;
import java.util.function.Function;

/**
 * How the server shows the site as it is typed.
 *
 * @param port on 127.0.0.1; with 0, any free one
 * @param describe puts an error into words for the page
 */
public record PreviewSettings(int port, Function<Diagnostic, String> describe) {}
