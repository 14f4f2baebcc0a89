package org.powercheck.fuzz.sketch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.sketch.Statement.Address;
import org.powercheck.power.Model;

/** A sketch written as a litmus test. The engines get this text, through the ordinary reader. */
public final class LitmusText {
  /** The line of the first row of instructions; the name, remark, state and heading precede it. */
  private static final int FIRST_ROW = 5;

  private final Sketch sketch;
  private final List<Column> columns = new ArrayList<>();

  public LitmusText(Sketch sketch) {
    this.sketch = sketch;
    sketch.threads().forEach(thread -> columns.add(new Column(thread)));
  }

  /** Returns the statement of a thread that a line of the text comes from. */
  public Sketch.Place placeOf(int thread, int line) {
    return new Sketch.Place(thread, columns.get(thread).origins.get(line - FIRST_ROW));
  }

  /** Returns the first line of a statement. */
  public int lineOf(Sketch.Place place) {
    return FIRST_ROW + columns.get(place.thread()).origins.indexOf(place.index());
  }

  /** Returns the model that the remark in a text of this class names. */
  static Model modelOf(String text) {
    return text.contains(option(Model.PAPER)) ? Model.PAPER : Model.POWER;
  }

  /** Returns the goal that the remark in a text of this class names. */
  static Goal goalOf(String text) {
    if (text.contains(option(Goal.HANG))) {
      return Goal.HANG;
    }
    return text.contains(option(Goal.FAILURE)) ? Goal.FAILURE : Goal.CYCLE;
  }

  private static String option(Model model) {
    return " --model " + model.name().toLowerCase(Locale.ROOT);
  }

  private static String option(Goal goal) {
    return switch (goal) {
      case CYCLE -> "";
      case FAILURE -> " --property assertions";
      case HANG -> " --property liveness";
    };
  }

  private String remark() {
    boolean asserts = !sketch.find(it -> it instanceof Statement.Assertion).isEmpty();
    return "\"Check with"
        + option(sketch.model())
        + option(sketch.goal())
        + (asserts
            ? ". The fuzzer asserts that r" + RegisterRoles.CLAIM + " is never set to 0"
            : "")
        + "\"";
  }

  public String text(String name) {
    StringBuilder text = new StringBuilder("PPC ").append(name).append('\n');
    text.append(remark()).append('\n').append(initialState()).append('\n');
    int rows = columns.stream().mapToInt(column -> column.cells.size()).max().orElse(0);
    for (int row = -1; row < rows; row++) {
      for (int thread = 0; thread < columns.size(); thread++) {
        Column column = columns.get(thread);
        String cell =
            row < 0 ? "P" + thread : row < column.cells.size() ? column.cells.get(row) : "";
        text.append(' ').append(cell).append(" ".repeat(column.width + 1 - cell.length()));
        text.append(thread + 1 < columns.size() ? "|" : ";\n");
      }
    }
    String none = sketch.goal() == Goal.CYCLE ? "exists (0:r1=0)" : "forall (true)";
    return text.append(sketch.condition().map(FinalCondition::text).orElse(none))
        .append('\n')
        .toString();
  }

  private String initialState() {
    StringJoiner state = new StringJoiner(" ", "{ ", " }");
    String first = RegisterRoles.variableOf(RegisterRoles.FIRST_BASE);
    if (columns.stream().anyMatch(column -> column.bases.contains(RegisterRoles.POINTER_CELL))) {
      state.add(RegisterRoles.variableOf(RegisterRoles.POINTER_CELL) + "=" + first + ";");
    }
    for (int thread = 0; thread < columns.size(); thread++) {
      for (int base : columns.get(thread).bases) {
        String variable = base == RegisterRoles.POINTER ? first : RegisterRoles.variableOf(base);
        state.add(thread + ":r" + base + "=" + variable + ";");
      }
    }
    return state.toString();
  }

  /** One thread's instructions. Values are built in r17 and r18, and offsets in r19. */
  private static final class Column {
    final List<String> cells = new ArrayList<>();
    final List<Integer> origins = new ArrayList<>();
    final SortedSet<Integer> bases = new TreeSet<>();
    int width = "P00".length();

    Column(List<Statement> thread) {
      for (int index = 0; index < thread.size(); index++) {
        write(thread.get(index), thread);
        while (origins.size() < cells.size()) {
          origins.add(index);
        }
      }
    }

    private void add(String cell) {
      cells.add(cell);
      width = Math.max(width, cell.length());
    }

    private String name(int register) {
      if (register == RegisterRoles.POINTER || register >= RegisterRoles.FIRST_BASE) {
        bases.add(register);
      }
      return "r" + register;
    }

    private void write(Statement statement, List<Statement> thread) {
      if (statement instanceof Statement.Load load) {
        access(load, "lwz", "lwarx", name(load.target()));
      } else if (statement instanceof Statement.Store store) {
        access(store, "stw", "stwcx.", value(store.value()));
      } else if (statement instanceof Statement.Assign assign) {
        add("mr " + name(assign.target()) + "," + value(assign.value()));
      } else if (statement instanceof Statement.Assertion claim) {
        add(
            "xori r"
                + RegisterRoles.CLAIM
                + ","
                + name(claim.register())
                + ","
                + claim.forbidden());
      } else if (statement instanceof Statement.Fence fence) {
        add(fence.barrier().mnemonic());
      } else if (statement instanceof Statement.Point point) {
        add("mr " + name(RegisterRoles.POINTER) + "," + name(point.base()));
      } else if (statement instanceof Statement.KeepFlag) {
        add("mfcr " + name(RegisterRoles.FLAG));
      } else if (statement instanceof Statement.Label label) {
        add("L" + label.label() + ":");
      } else if (statement instanceof Statement.Jump jump) {
        boolean leads = thread.contains(new Statement.Label(jump.label()));
        String target = leads ? "L" + jump.label() : "N" + cells.size();
        add(branch(jump) + " " + target);
        if (!leads) {
          add(target + ":");
        }
      }
    }

    private void access(Statement.Access access, String plain, String atomic, String register) {
      Address address = access.address();
      String base = name(address.base());
      if (address.dependsOn() != RegisterRoles.NONE) {
        add("xor r19," + name(address.dependsOn()) + "," + name(address.dependsOn()));
        add((access.atomic() ? atomic : plain + "x") + " " + register + ",r19," + base);
      } else if (access.atomic()) {
        add(atomic + " " + register + ",r0," + base);
      } else {
        add(plain + " " + register + ",0(" + base + ")");
      }
    }

    /** Computes a value and returns the register that holds it. */
    private String value(Statement.Value value) {
      String source = name(value.register());
      List<String> code =
          switch (value.flow()) {
            case CONSTANT -> List.of("li r18," + value.constant());
            case DEPENDENT ->
                List.of("xor r18," + source + "," + source, "addi r18,r18," + value.constant());
            case COPY -> List.of();
            case TOGGLE -> List.of("xori r18," + source + ",1");
            case DOUBLE ->
                List.of("add r18," + source + "," + source, "li r17,3", "and r18,r18,r17");
            case COUNT -> List.of("addi r18," + source + ",1", "li r17,3", "and r18,r18,r17");
          };
      code.forEach(this::add);
      return code.isEmpty() ? source : "r18";
    }

    /** Sets the condition register if the jump needs it, and returns the jump's mnemonic. */
    private String branch(Statement.Jump jump) {
      if (jump.test() == Statement.Test.EVERY_OTHER_TIME) {
        String round = name(RegisterRoles.ROUND);
        add("xori " + round + "," + round + ",1");
        add("cmpwi " + round + ",0");
      } else if (jump.test() == Statement.Test.CHANGED || jump.test() == Statement.Test.UNCHANGED) {
        add("cmpw " + name(jump.register()) + "," + name(jump.value()));
      } else if (jump.register() != RegisterRoles.NONE) {
        add("cmpwi " + name(jump.register()) + "," + jump.value());
      }
      return switch (jump.test()) {
        case ALWAYS -> "b";
        case EQUAL, UNCHANGED, SUCCESS -> "beq";
        case UNEQUAL, CHANGED, FAILURE, EVERY_OTHER_TIME -> "bne";
      };
    }
  }
}
