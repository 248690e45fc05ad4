package forest.ide.prose;

import forest.diagnostic.Diagnostic;
import forest.ide.refactor.Edit;
import java.util.List;

/**
 * A fault in the prose, and the ways to mend it.
 *
 * @param fixes none if markup stands in the way
 * @param unknownWord what the word list would have to hold; empty unless it is a misspelling
 */
public record Finding(Diagnostic diagnostic, List<Edit> fixes, String unknownWord) {}
