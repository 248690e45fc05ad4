package forest.read.literate;

import forest.diagnostic.Span;
import forest.model.Declaration;

/**
 * A declaration as its file has it.
 *
 * @param name with its namespaces, but without its module
 * @param written where its name stands
 * @param code all of it, with its attributes and its proof
 */
public record Declared(String name, String kind, Declaration.Rank rank, Span written, Span code) {}
