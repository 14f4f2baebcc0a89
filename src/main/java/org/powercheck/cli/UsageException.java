package org.powercheck.cli;

/** The command cannot do what it was asked. It ends with the message and exit code 2. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }
}
