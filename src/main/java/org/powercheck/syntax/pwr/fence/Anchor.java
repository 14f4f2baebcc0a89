package org.powercheck.syntax.pwr.fence;

import java.util.Optional;
import org.powercheck.syntax.pwr.tree.Statement;
import org.powercheck.syntax.text.Extent;

/** How a fence at some place is written in the text. */
sealed interface Anchor {
  /** As a statement, before the block's item at {@code index} or else at its end. */
  record Gap(Statement.Block block, int index) implements Anchor {
    /** Returns the offset of what follows the gap, or at a block's end of its last character. */
    int offset() {
      return index < block.items().size()
          ? block.items().get(index).whole().start()
          : block.at().end() - 1;
    }
  }

  /** As {@code (sync, e)}. */
  record Before(Extent expression) implements Anchor {}

  /** As {@code (e, sync)}. */
  record After(Extent expression) implements Anchor {}

  /** As {@code x += (sync, 1)} in place of {@code x++}. */
  record Increment(Statement.Update update) implements Anchor {}

  /** It is there already. */
  sealed interface Written extends Anchor {
    Statement.Fence fence();
  }

  /** It is there, as a statement of a block. */
  record WrittenStatement(Statement.Fence fence, Statement.Block block, Extent whole)
      implements Written {}

  /**
   * It is there, within parentheses.
   *
   * @param list the text of the parentheses if they hold this fence and one access, else empty
   */
  record WrittenOperand(Statement.Fence fence, Extent comma, Optional<Extent> list)
      implements Written {}
}
