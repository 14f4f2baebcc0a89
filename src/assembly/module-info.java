/**
 * The jar's module descriptor, which is added when the jar is packed. It exports the public
 * packages of docs/api.md, and is open so that picocli can fill in the commands' options.
 */
open module org.powercheck {
  requires com.carrotsearch.hppc;
  requires com.fasterxml.jackson.databind;
  requires common;
  requires info.picocli;
  requires java.smt;
  requires java.xml;
  requires me.tongfei.progressbar;
  requires org.apache.commons.csv;
  requires org.apache.commons.text;
  requires smtinterpol;
  requires tools.aqua.turnkey.z3;
  requires static org.jspecify;

  exports org.powercheck.check;
  exports org.powercheck.engine;
  exports org.powercheck.fence;
  exports org.powercheck.outcomes;
  exports org.powercheck.power;
  exports org.powercheck.program;
  exports org.powercheck.syntax;
}
