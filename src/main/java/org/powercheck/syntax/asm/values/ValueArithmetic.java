package org.powercheck.syntax.asm.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.powercheck.program.BinaryOp;
import org.powercheck.program.Expr;
import org.powercheck.program.UnaryOp;
import org.powercheck.syntax.asm.memory.AddressSpace;
import org.powercheck.syntax.asm.memory.Layout;

/** Unites sets of values, and evaluates expressions on them. Every chain of growing sets ends. */
public final class ValueArithmetic {
  private static final int LISTED_BITS = 4;

  /** The most numbers, and the most addresses in one object, that a set lists. */
  private static final int MOST_LISTED = 1 << LISTED_BITS;

  private static final int MOST_COMBINATIONS = 1024;
  private static final int LEAD_IN = 64;

  /** An odd number whose multiples lie all over the 32-bit numbers. */
  private static final int SCATTER = 0x9e3779b9;

  private static final Comparator<Values.Member> ORDER =
      Comparator.comparingLong(Values.Member::anchor).thenComparingLong(Values.Member::stride);

  private final AddressSpace space;

  /** Takes the objects by which addresses are told from numbers and from each other. */
  public ValueArithmetic(AddressSpace space) {
    this.space = space;
  }

  /** Returns a set that covers both; the first itself, if that does. */
  public Values union(Values first, Values second) {
    if (first.equals(second) || includes(first, second)) {
      return first;
    }
    Values united = union(List.of(first, second));
    return united.equals(first) ? first : united;
  }

  /** Returns a set that covers several. */
  public Values union(List<Values> sets) {
    List<Values.Member> all = new ArrayList<>();
    boolean isGuess = false;
    for (Values set : sets) {
      all.addAll(set.members());
      isGuess |= set.isGuess();
    }
    return sets.size() == 1 ? sets.get(0) : normalize(all, isGuess);
  }

  private static boolean includes(Values whole, Values part) {
    int found = 0;
    for (int i = 0; i < whole.members().size() && found < part.members().size(); i++) {
      found += whole.members().get(i).equals(part.members().get(found)) ? 1 : 0;
    }
    return found == part.members().size() && (whole.isGuess() || !part.isGuess());
  }

  /** Returns the values of an expression, given those of each register. */
  public Values evaluate(Expr expr, IntFunction<Values> registers) {
    if (expr instanceof Expr.Reg register) {
      return registers.apply(register.index());
    }
    if (expr instanceof Expr.Const known) {
      return Values.of(known.value());
    }
    BitSet used = expr.registers();
    int[] mentioned = new int[used.cardinality()];
    List<List<Values.Member>> options = new ArrayList<>();
    long combinations = 1;
    for (int i = 0, register = -1; i < mentioned.length; i++) {
      register = used.nextSetBit(register + 1);
      mentioned[i] = register;
      Values values = registers.apply(register);
      options.add(values.members());
      combinations *= values.members().size();
      if (!values.isExact() || combinations > MOST_COMBINATIONS) {
        return byOperands(expr, registers);
      }
    }
    List<Values.Member> results = new ArrayList<>();
    long[] chosen = new long[mentioned.length];
    for (int combination = 0; combination < combinations; combination++) {
      for (int i = 0, rest = combination; i < mentioned.length; i++) {
        chosen[i] = options.get(i).get(rest % options.get(i).size()).anchor();
        rest /= options.get(i).size();
      }
      long result = expr.evaluate(register -> chosen[Arrays.binarySearch(mentioned, register)]);
      results.add(new Values.Member(result, 0));
    }
    return normalize(results, false);
  }

  /**
   * Tries an expression on many values of its one unlisted register, and returns the results as a
   * guess if they are few. Compilers write {@code n % 3} as multiplications, shifts and a
   * difference.
   */
  public Optional<Values> sample(Expr expr, IntFunction<Values> registers) {
    int[] unlisted =
        expr.registers().stream().filter(it -> !registers.apply(it).isListed()).toArray();
    if (unlisted.length != 1) {
      return Optional.empty();
    }
    List<Values> results = new ArrayList<>();
    for (int i = 0; i < 3 * MOST_LISTED; i++) {
      Values tried = Values.of(i < 2 * MOST_LISTED ? i : (i * SCATTER) >>> 1);
      results.add(evaluate(expr, it -> it == unlisted[0] ? tried : registers.apply(it)));
    }
    Values all = union(results);
    return all.isListed() ? Optional.of(new Values(all.members(), true)) : Optional.empty();
  }

  /** Returns {@code size} bytes of some values, from their byte {@code offset} on. */
  public Values extract(Values values, long offset, int size) {
    return evaluate(Commands.extract(new Expr.Reg(0), offset, size), register -> values);
  }

  /** Returns some values with a part put in at their byte {@code offset}. */
  public Values insert(Values values, long offset, Values part) {
    return offset == 0
        ? part
        : evaluate(
            Commands.insert(new Expr.Reg(0), offset, new Expr.Reg(1)),
            register -> register == 0 ? values : part);
  }

  private Values byOperands(Expr expr, IntFunction<Values> registers) {
    if (expr instanceof Expr.Select select) {
      Values condition = evaluate(select.condition(), registers);
      return union(
          condition.is(0) ? Values.NONE : evaluate(select.ifTrue(), registers),
          condition.mayBe(0) ? evaluate(select.ifFalse(), registers) : Values.NONE);
    }
    if (expr instanceof Expr.Unary unary) {
      return unary(unary.op(), evaluate(unary.operand(), registers));
    }
    Expr.Binary binary = (Expr.Binary) expr;
    BinaryOp op = binary.op();
    if (op.isConstantOnEqualOperands() && binary.left().equals(binary.right())) {
      return Values.of(op.apply(0, 0));
    }
    Values left = evaluate(binary.left(), registers);
    Values right = evaluate(binary.right(), registers);
    if (Simplifier.isComparison(op) && !(left.isExact() && right.isExact())) {
      return Values.BOOLEAN;
    }
    List<Values.Member> results = new ArrayList<>();
    for (Values.Member a : left.members()) {
      for (Values.Member b : right.members()) {
        boolean swap = a.stride() == 0 && (op == BinaryOp.AND || op == BinaryOp.MULTIPLY);
        combine(op, swap ? b : a, swap ? a : b, results);
      }
    }
    return normalize(results, left.isGuess() || right.isGuess());
  }

  private Values unary(UnaryOp op, Values operand) {
    if (op == UnaryOp.NOT && !operand.isExact()) {
      return Values.BOOLEAN;
    }
    boolean counts = op == UnaryOp.LEADING_ZEROS || op == UnaryOp.BIT_COUNT;
    List<Values.Member> results = new ArrayList<>();
    for (Values.Member member : operand.members()) {
      long stride = counts ? Long.signum(member.stride()) : member.stride();
      long anchor = op.apply(member.anchor());
      boolean mayFall = op == UnaryOp.NEGATE && stride != 0;
      results.add(mayFall ? lowered(anchor, stride) : new Values.Member(anchor, stride));
    }
    return normalize(results, operand.isGuess());
  }

  private void combine(BinaryOp op, Values.Member a, Values.Member b, List<Values.Member> results) {
    long anchor = op.apply(a.anchor(), b.anchor());
    long common = gcd(a.stride(), b.stride());
    long known = b.anchor();
    if (common == 0) {
      results.add(new Values.Member(anchor, 0));
    } else if (op == BinaryOp.AND && b.stride() == 0 && Long.bitCount(known) <= LISTED_BITS) {
      for (long subset = known; subset != 0; subset = (subset - 1) & known) {
        results.add(new Values.Member(subset, 0));
      }
      results.add(new Values.Member(0, 0));
    } else {
      long stride =
          switch (op) {
            case ADD, SUBTRACT -> common;
            case OR, XOR -> Long.lowestOneBit(common);
            case MULTIPLY, SHIFT_LEFT -> b.stride() == 0 ? Math.abs(op.apply(common, known)) : 1;
            case AND -> b.stride() == 0 ? maskedStride(common, known) : 1;
            default -> 1;
          };
      boolean usable = stride > 0 && stride < Layout.LARGEST_OBJECT;
      boolean mayFall =
          isNegative(a)
              || isNegative(b)
              || (op == BinaryOp.SUBTRACT && b.stride() != 0)
              || (op == BinaryOp.MULTIPLY && known < 0);
      results.add(
          mayFall
              ? lowered(anchor, usable ? stride : 1)
              : new Values.Member(anchor, usable ? stride : 1));
    }
  }

  private static boolean isNegative(Values.Member member) {
    return member.stride() != 0 && member.anchor() < 0;
  }

  /** Returns a member that also stands for values below its anchor. */
  private Values.Member lowered(long anchor, long stride) {
    return space.objectOf(anchor) == AddressSpace.NO_OBJECT
        ? new Values.Member(Math.floorMod(anchor, stride) - stride, stride)
        : fromStart(anchor, stride);
  }

  /** A mask that only cuts a number down to its type is taken not to change it. */
  private static long maskedStride(long stride, long mask) {
    long lowest = Long.lowestOneBit(mask);
    boolean keeps = stride % lowest == 0 && Long.bitCount(mask) >= Short.SIZE;
    return keeps ? stride : Math.max(lowest, Long.lowestOneBit(stride));
  }

  /** Sorts members, and makes one of all those in an object that has too many or a stride. */
  private Values normalize(List<Values.Member> members, boolean isGuess) {
    members.sort(ORDER);
    List<Values.Member> distinct = new ArrayList<>();
    for (Values.Member member : members) {
      if (distinct.isEmpty() || !member.equals(distinct.get(distinct.size() - 1))) {
        distinct.add(member);
      }
    }
    if (isShortList(distinct)) {
      return new Values(List.copyOf(distinct), isGuess);
    }
    Map<Long, List<Values.Member>> byObject = new HashMap<>();
    for (Values.Member member : distinct) {
      byObject
          .computeIfAbsent(space.objectOf(member.anchor()), key -> new ArrayList<>())
          .add(member);
    }
    List<Values.Member> result = new ArrayList<>();
    byObject.forEach(
        (object, group) ->
            result.addAll(isShortList(group) ? group : List.of(summarize(object, group))));
    result.sort(ORDER);
    return new Values(List.copyOf(result), isGuess);
  }

  private static boolean isShortList(List<Values.Member> members) {
    return members.size() <= MOST_LISTED && new Values(members).isListed();
  }

  /** Takes members in rising order. An address keeps its lower bound, and a number its sign. */
  private Values.Member summarize(long object, List<Values.Member> group) {
    Values.Member first = group.get(0);
    long stride = 0;
    for (Values.Member member : group) {
      stride = gcd(gcd(stride, member.stride()), member.anchor() - first.anchor());
    }
    stride = stride <= 0 || stride >= Layout.LARGEST_OBJECT ? 1 : stride;
    if (object == AddressSpace.NO_OBJECT) {
      return new Values.Member(
          Math.floorMod(first.anchor(), stride) - (first.anchor() < 0 ? stride : 0), stride);
    }
    // An address that keeps falling, element by element, would take long to get to the start.
    boolean falls =
        group.size() > 1
            && group.get(1).stride() != 0
            && group.get(1).anchor() - first.anchor() <= stride;
    return falls || first.anchor() < startOf(first.anchor())
        ? fromStart(first.anchor(), stride)
        : new Values.Member(first.anchor(), stride);
  }

  /** A pointer that steps through an array often starts a little before it. */
  private long startOf(long address) {
    return space.extentOf(address).map(object -> object.start() - LEAD_IN).orElse(address);
  }

  /** Returns a member that has all the like addresses of an object. */
  private Values.Member fromStart(long address, long stride) {
    long start = startOf(address);
    long lowest = start + Math.floorMod(address - start, stride);
    return space.objectOf(lowest) == space.objectOf(address)
        ? new Values.Member(lowest, stride)
        : new Values.Member(Math.min(address, space.objectOf(address)), 1);
  }

  private static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }
}
