package org.powercheck.report.table;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.powercheck.report.explain.Labels;

/**
 * Results in the XML of JUnit, which CI servers show as a test run. It keeps to Jenkins's strict
 * schema, {@code junit-10.xsd}.
 */
public final class JunitReport {
  /** How a case ended. */
  public enum Status {
    PASSED,
    FAILED,
    ERROR
  }

  /**
   * One program.
   *
   * @param message why the case did not pass, on one line
   * @param details more about that
   * @param output lines to keep whether it passed or not
   */
  public record Case(
      String file,
      String name,
      long millis,
      Status status,
      String type,
      String message,
      List<String> details,
      List<String> output) {}

  private final List<Case> cases = new ArrayList<>();

  /** Starts an empty report. */
  public JunitReport() {}

  /** Adds a case. */
  public void add(Case added) {
    cases.add(added);
  }

  /** Writes the document, which declares itself to be UTF-8. */
  public void write(Writer out) throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "powercheck");
      xml.writeAttribute("tests", Integer.toString(cases.size()));
      xml.writeAttribute("failures", count(Status.FAILED));
      xml.writeAttribute("errors", count(Status.ERROR));
      xml.writeAttribute("skipped", "0");
      xml.writeAttribute("time", seconds(cases.stream().mapToLong(Case::millis).sum()));
      for (Case next : cases) {
        xml.writeCharacters("\n  ");
        write(xml, next);
      }
      xml.writeCharacters("\n");
      xml.writeEndElement();
      xml.writeCharacters("\n");
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void write(XMLStreamWriter xml, Case next) throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", Labels.printable(next.file()));
    xml.writeAttribute("name", Labels.printable(next.name()));

    xml.writeAttribute("time", seconds(next.millis()));
    if (next.status() != Status.PASSED) {
      xml.writeStartElement(next.status() == Status.FAILED ? "failure" : "error");
      xml.writeAttribute("type", next.type());
      xml.writeAttribute("message", Labels.printable(next.message()));
      endWith(xml, next.details());
    }
    if (!next.output().isEmpty()) {
      xml.writeStartElement("system-out");
      endWith(xml, next.output());
    }
    xml.writeEndElement();
  }

  private static void endWith(XMLStreamWriter xml, List<String> lines) throws XMLStreamException {
    for (String line : lines) {
      xml.writeCharacters(Labels.printable(line) + "\n");
    }
    xml.writeEndElement();
  }

  private String count(Status status) {
    return Long.toString(cases.stream().filter(next -> next.status() == status).count());
  }

  private static String seconds(long millis) {
    return BigDecimal.valueOf(millis, 3).toPlainString();
  }
}
