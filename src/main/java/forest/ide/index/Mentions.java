package forest.ide.index;

import forest.diagnostic.Origin;
import forest.model.Attribution;
import forest.model.Content;
import forest.model.DatalogAtom;
import forest.model.DatalogTerm;
import forest.model.Document;
import forest.model.FrontMatter;
import forest.model.Mention;
import forest.model.Pending;
import forest.model.Query;
import forest.model.Rule;
import forest.model.Syndication;
import forest.model.Target;
import forest.model.Tree;
import java.util.ArrayList;
import java.util.List;

/** The targets that a document names once its macros have run. */
public final class Mentions {
  private final List<Mention> found = new ArrayList<>();

  private Mentions() {}

  public static List<Mention> in(Document document) {
    Mentions mentions = new Mentions();
    for (Tree tree : document.trees()) {
      tree.inventory().fronts().forEach(mentions::add);
      tree.inventory().nodes().forEach(mentions::add);
    }
    for (Rule rule : document.rules()) {
      mentions.add(List.of(rule.head()), rule.origin());
      mentions.add(rule.premises(), rule.origin());
    }
    for (Syndication wanted : document.syndications()) {
      if (wanted instanceof Syndication.Bundle bundle) {
        mentions.add(bundle.query(), bundle.origin());
      }
    }
    return mentions.found;
  }

  private void add(FrontMatter front) {
    if (front.parent() != null) {
      found.add(front.parent());
    }
    for (Attribution person : front.attributions()) {
      if (person.target() != null) {
        found.add(new Mention(person.target(), person.origin()));
      }
    }
  }

  private void add(Content node) {
    if (node instanceof Content.Link link) {
      add(link.target(), link.origin());
    } else if (node instanceof Content.Ref ref) {
      found.add(new Mention(ref.target(), ref.origin()));
    } else if (node instanceof Content.Transclusion section) {
      found.add(new Mention(section.target(), section.origin()));
    } else if (node instanceof Content.Listing listing) {
      add(listing.query(), listing.origin());
    } else if (node instanceof Pending.Cite citation) {
      citation.keys().forEach(key -> found.add(new Mention(key, citation.origin())));
    }
  }

  private void add(Query query, Origin origin) {
    if (query instanceof Query.Datalog datalog) {
      add(datalog.premises(), origin);
      add(datalog.negated(), origin);
    } else if (query instanceof Query.Intersection all) {
      all.operands().forEach(operand -> add(operand, origin));
    } else if (query instanceof Query.Union any) {
      any.operands().forEach(operand -> add(operand, origin));
    } else if (query instanceof Query.Complement not) {
      add(not.operand(), origin);
    } else if (query instanceof Query.Related related) {
      add(related.vertex(), origin);
    } else if (query instanceof Query.Family family) {
      add(family.domain(), origin);
      add(family.body(), origin);
    }
  }

  private void add(List<DatalogAtom> atoms, Origin origin) {
    atoms.forEach(atom -> atom.terms().forEach(term -> add(term, origin)));
  }

  private void add(DatalogTerm term, Origin origin) {
    if (term instanceof DatalogTerm.Location location) {
      add(location.target(), origin);
    }
  }

  private void add(Target target, Origin origin) {
    if (target.asset() == null) {
      found.add(new Mention(target.text(), origin));
    }
  }
}
