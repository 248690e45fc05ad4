package forest.model;

import forest.diagnostic.Origin;
import java.util.List;

/** A datalog rule; a fact if it has no premises. The premises bind every variable of the head. */
public record Rule(DatalogAtom head, List<DatalogAtom> premises, Origin origin) {}
