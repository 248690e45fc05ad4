package forest.site;

import forest.base.Strings;
import forest.config.ForestConfig;
import forest.diagnostic.Problem;
import forest.graph.TreeIndex;
import forest.model.Addresses;
import forest.model.Content;
import forest.model.MetaKey;
import forest.model.PlainText;
import forest.model.Tree;
import forest.write.Markup;
import forest.write.Redirects;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Pages at the URLs that trees used to have: under Forester 4, or before they were renamed. */
final class OldUrls {
  private OldUrls() {}

  static void addTo(Plan plan) {
    TreeIndex index = plan.context().index();
    ForestConfig config = plan.context().config();
    for (Tree tree : index.inLoadOrder()) {
      if (tree.isForeign() || (!config.isForester4() && tree.front().metas().isEmpty())) {
        continue;
      }
      Consumer<Markup> redirect = out -> Redirects.write(index.route(tree), out);
      if (config.isForester4()) {
        plan.site().render(tree.address() + ".xml", redirect);
      }
      for (String old : formerAddresses(plan, tree)) {
        config.output().files().forEach(file -> plan.site().render(old + "/" + file, redirect));
        if (config.isForester4()) {
          plan.site().render(old + ".xml", redirect);
        }
      }
    }
  }

  /**
   * An address that a tree has again is that tree's. One that differs only in case is the same
   * folder on macOS.
   */
  private static List<String> formerAddresses(Plan plan, Tree tree) {
    List<String> addresses = new ArrayList<>();
    for (List<Content> value : tree.front().metas(MetaKey.REDIRECT_FROM)) {
      String old = Strings.nfc(Strings.trim(PlainText.of(value)));
      Optional<String> fault = Addresses.fault(old);
      fault.ifPresent(
          why ->
              plan.report()
                  .accept(
                      Problem.BAD_ADDRESS
                          .inTree(tree.origin(), "cannot redirect from `" + old + "`: " + why)
                          .hint("give the tree's former address")));
      if (fault.isEmpty()
          && plan.context().index().at(old).isEmpty()
          && !old.equalsIgnoreCase(tree.address())) {
        addresses.add(old);
      }
    }
    return addresses;
  }
}
