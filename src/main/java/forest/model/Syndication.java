package forest.model;

import forest.diagnostic.Origin;

/** A file that a tree asks for, so that others can follow the forest. */
public sealed interface Syndication {
  /** The address of the tree that asks. */
  String address();

  Origin origin();

  record Feed(String address, Origin origin) implements Syndication {}

  record Bundle(String address, String name, Query query, Origin origin) implements Syndication {}
}
