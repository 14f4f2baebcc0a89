package org.powercheck.cli.io;

/** The command cannot do what it was asked. It ends with the message and exit code 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
