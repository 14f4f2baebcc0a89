package org.powercheck.cli.io;

import java.util.Objects;

/** The name and version by which the command line introduces itself. */
public final class Product {
  public static final String NAME = "powercheck";

  private Product() {}

  /** Returns the version in the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        Product.class.getPackage().getImplementationVersion(), "(not packaged)");
  }
}
