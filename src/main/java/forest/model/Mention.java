package forest.model;

import forest.diagnostic.Origin;

/** An address or a URI that front matter names, and where it does so. */
public record Mention(String target, Origin origin) {}
