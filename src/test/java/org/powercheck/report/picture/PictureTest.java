package org.powercheck.report.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.powercheck.power.Witness;
import org.powercheck.report.Witnesses;
import org.powercheck.report.explain.Labels;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class PictureTest {
  private static List<String> texts(String svg) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName("text");
    return IntStream.range(0, nodes.getLength())
        .mapToObj(index -> nodes.item(index).getTextContent())
        .toList();
  }

  @Test
  void theManualsPictureIsCurrent() throws Exception {
    assertThat(Path.of("docs/images/mp.svg"))
        .as("MP.svg from: bin/powercheck check --witness-dir DIR litmus/classic/MP.litmus")
        .hasContent(Svg.of(Witnesses.classic("MP")));
  }

  @Test
  void showsThreadsValuesLinesAndEdges() throws Exception {
    assertThat(texts(Svg.of(Witnesses.classic("R+lwsync+sync"))))
        .contains("P0", "P1", "W x=1", "R x=0 (initial)", "lwsync", "sync", "po", "co", "cf")
        .anyMatch(text -> text.matches("line \\d+: stw .*"));
  }

  @Test
  void showsALegendDependenciesAndTheEdgeThatTheTextBlames() throws Exception {
    Witness witness = Witnesses.classic("MP+lwsync+ctrl");
    assertThat(texts(Svg.of(witness)))
        .contains("ctrl", "dependency")
        .anyMatch(text -> text.matches("src: .*rf."))
        .anyMatch(text -> text.matches("cf: .*fr."));
    assertThat(Dot.of(witness)).contains("xlabel=\"ctrl\"", "herd's rf");
    assertThat(new Diagram(witness).arrows)
        .filteredOn(arrow -> arrow.style() == Diagram.Style.BLAMED)
        .map(arrow -> arrow.from().title() + " " + arrow.to().title())
        .containsExactly("R y=1 R x=0 (initial)");
  }

  @Test
  void theMarkedArrowsFormOneCycle() throws Exception {
    for (Witness witness : List.of(Witnesses.classic("IRIW+lwsyncs"), Witnesses.deep())) {
      List<Diagram.Arrow> marked =
          new Diagram(witness).arrows.stream().filter(Diagram.Arrow::onCycle).toList();
      assertThat(marked).hasSizeGreaterThanOrEqualTo(witness.cycle().size());
      assertThat(marked.stream().map(Diagram.Arrow::from))
          .doesNotHaveDuplicates()
          .containsExactlyInAnyOrderElementsOf(marked.stream().map(Diagram.Arrow::to).toList());
      assertThat(Dot.of(witness).lines().filter(line -> line.contains("penwidth")))
          .hasSameSizeAs(marked);
    }
  }

  @Test
  void foldsWhatLiesOffTheCycleOfADeepWitness() throws Exception {
    assertThat(texts(Svg.of(Witnesses.deep()))).contains("150 more", "W x=150").hasSizeLessThan(31);
  }

  @Test
  void hostileTextStaysText() throws Exception {
    Witness witness = Witnesses.hostile();
    assertThat(texts(Svg.of(witness)))
        .contains(Labels.printable(Witnesses.HOSTILE), "line 8: read f & 1 < 0 1");
    assertThat(Dot.of(witness))
        .contains("label=\"</script><b>&amp;amp\\\"\\\\N<U+001B>[2J<U+202E>\"")
        .contains("line 8: read f &amp; 1 < 0 1");
  }
}
