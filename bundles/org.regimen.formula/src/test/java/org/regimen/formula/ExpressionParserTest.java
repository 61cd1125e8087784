package org.regimen.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random trees, written with only the brackets that R's precedence needs, are read back. */
class ExpressionParserTest {
  private static final List<String> OPERATORS =
      List.of("|", "&", "<", "==", "+", "-", "*", "/", "%%", "^");
  private static final List<Integer> RANKS = List.of(1, 2, 4, 4, 5, 5, 6, 6, 7, 10);
  private static final int ATOM = 11;

  /**
   * A random expression, written with only the necessary brackets and with all brackets. The rank
   * is the precedence of its outermost operator.
   */
  private record Tree(String bare, String bracketed, int rank) {
    String atLeast(int least) {
      return rank < least ? "(" + bare + ")" : bare;
    }
  }

  private static Tree draw(Random random, int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(8);
    if (kind == 0) {
      String atom =
          List.of("x", "`x`", "2", ".5", "3e0", "TRUE", "NA", ".time").get(random.nextInt(8));
      return new Tree(atom, atom, ATOM);
    }
    Tree left = draw(random, depth - 1);
    if (kind == 1) {
      String function = List.of("abs", "lag", "cumsum", "is.na").get(random.nextInt(4));
      return new Tree(
          function + "(" + left.bare + ")", function + "(x = " + left.bracketed + ")", ATOM);
    }
    if (kind == 2) {
      String sign = random.nextBoolean() ? "-" : "!";
      int rank = sign.equals("-") ? 9 : 3;
      return new Tree(sign + left.atLeast(rank), "(" + sign + left.bracketed + ")", rank);
    }
    Tree right = draw(random, depth - 1);
    int choice = random.nextInt(OPERATORS.size());
    String operator = OPERATORS.get(choice);
    int rank = RANKS.get(choice);
    // A power binds to the right, a comparison to neither side, and the rest to the left.
    String bare =
        left.atLeast(rank == 10 || rank == 4 ? rank + 1 : rank)
            + " ".repeat(random.nextInt(2))
            + operator
            + right.atLeast(rank == 10 ? rank : rank + 1);
    return new Tree(bare, "(" + left.bracketed + operator + right.bracketed + ")", rank);
  }

  @Property(tries = 500, seed = "10")
  void bracketsThatPrecedenceImpliesChangeNothing(@ForAll long seed) {
    Tree tree = draw(new Random(seed), 4);
    Panel panel = PanelFixtures.small();
    Expression bare = Expression.parse(tree.bare, "here");
    assertThat(panel.compile(bare).node())
        .as(tree.bare)
        .isSameAs(panel.compile(Expression.parse(tree.bracketed, "here")).node());
    assertThat(Expression.parse(bare.toString(), "there")).isEqualTo(bare);
  }
}
