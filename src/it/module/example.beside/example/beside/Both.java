package example.beside;

import com.microsoft.z3.Context;
import example.alone.Check;

/** Uses Z3 itself before and after it uses powercheck. */
public final class Both {
  private Both() {}

  /** Prints powercheck's lines, and then Z3's answer. */
  public static void main(String[] arguments) throws Exception {
    try (Context own = new Context()) {
      Check.main(arguments);
      System.out.println("own Z3: " + own.mkSolver().check(own.mkFalse()));
    }
  }
}
