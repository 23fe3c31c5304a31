package io.zoneshift.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Holds a subgrid and the denser ones inside it, while a file is read. */
record SubgridTree(Subgrid subgrid, List<SubgridTree> children) {
  private static final int MAX_SUBGRIDS = 10_000;
  private static final int MAX_DEPTH = 32;

  SubgridTree(Subgrid subgrid) {
    this(subgrid, new ArrayList<>());
  }

  static void requireFew(int subgrids) throws IOException {
    if (subgrids > MAX_SUBGRIDS) {
      throw new IOException(
          "it claims %d subgrids, and the limit is %d.".formatted(subgrids, MAX_SUBGRIDS));
    }
  }

  /** Adds it to some siblings, or below the innermost of their subgrids that encloses it. */
  void nestIn(List<SubgridTree> siblings) throws IOException {
    nestIn(siblings, 0);
  }

  private void nestIn(List<SubgridTree> siblings, int depth) throws IOException {
    requireShallow(depth);
    for (SubgridTree sibling : siblings) {
      if (sibling.subgrid.encloses(subgrid)) {
        nestIn(sibling.children, depth + 1);
        return;
      }
    }
    siblings.add(this);
  }

  /** The subgrids of some trees, such that the first one that holds a point is to serve it. */
  static List<Subgrid> byPrecedence(List<SubgridTree> roots) throws IOException {
    List<Subgrid> ordered = new ArrayList<>();
    collect(roots, 0, ordered);
    return ordered;
  }

  private static void collect(List<SubgridTree> siblings, int depth, List<Subgrid> ordered)
      throws IOException {
    for (SubgridTree tree : siblings) {
      requireShallow(depth);
      collect(tree.children, depth + 1, ordered);
      ordered.add(tree.subgrid);
    }
  }

  private static void requireShallow(int depth) throws IOException {
    GridDamage.require(depth <= MAX_DEPTH, "the nesting of its subgrids");
  }
}
