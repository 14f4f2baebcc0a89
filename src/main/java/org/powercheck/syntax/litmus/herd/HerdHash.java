package org.powercheck.syntax.litmus.herd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.powercheck.syntax.litmus.code.Column;
import org.powercheck.syntax.litmus.state.InitialState;
import org.powercheck.syntax.litmus.state.Place;

/**
 * The hash by which herd's tools tell that two logs speak of the same test. It is the MD5 digest of
 * three others: of the initial state, of the code, and of the places that a final state lists.
 */
final class HerdHash {
  private static final Pattern STATED = Pattern.compile("(?im)^[ \\t]*Hash[ \\t]*=[ \\t]*(\\S+)");
  private static final Pattern COMMENT = Pattern.compile("(?s)\\(\\*.*?\\*\\)");

  /** Registers of a thread, then those of none, then variables, then elements of arrays. */
  private static final Comparator<Place> ORDER =
      Comparator.comparingInt(HerdHash::group)
          .thenComparingInt(
              place -> place instanceof Place.InRegister register ? register.thread().orElse(0) : 0)
          .thenComparing(HerdHash::name)
          .thenComparingInt(
              place -> place instanceof Place.InMemory memory ? memory.index().orElse(0) : 0);

  private HerdHash() {}

  /** Returns the hash that the test's header states, as generated tests do, or else computes it. */
  static String of(
      String text, List<InitialState.Entry> initial, List<Column> code, List<Place> listed) {
    Matcher stated =
        STATED.matcher(COMMENT.matcher(text).replaceAll("").split("(?m)^\\s*\\{", 2)[0]);
    if (stated.find()) {
      return stated.group(1);
    }
    Map<Place, String> entries = new TreeMap<>(ORDER);
    initial.forEach(entry -> entries.putIfAbsent(whole(entry.place()), spelling(entry)));
    Map<Place, String> spelt = new TreeMap<>(ORDER);
    listed.forEach(place -> spelt.put(place, spelling(place)));
    String places = String.join("; ", spelt.values());
    MessageDigest all = md5();
    for (String part : List.of(String.join("; ", entries.values()), HerdListing.of(code), places)) {
      all.update(md5().digest(part.getBytes(UTF_8)));
    }
    return HexFormat.of().formatHex(all.digest());
  }

  private static int group(Place place) {
    if (place instanceof Place.InRegister register) {
      return register.thread().isPresent() ? 0 : 1;
    }
    return ((Place.InMemory) place).index().isEmpty() ? 2 : 3;
  }

  /** Returns the name as it is written, without a thread or a {@code %}. */
  private static String name(Place place) {
    String text = place.token().text();
    return text.substring(text.indexOf(':') + 1).strip().replace("%", "");
  }

  private static Place whole(Place place) {
    return place instanceof Place.InMemory
        ? new Place.InMemory(place.token(), OptionalInt.empty())
        : place;
  }

  private static String spelling(Place place) {
    if (place instanceof Place.InRegister register) {
      return (register.thread().isPresent() ? register.thread().getAsInt() + ":" : "")
          + name(place);
    }
    OptionalInt index = ((Place.InMemory) place).index();
    return name(place) + (index.isPresent() ? "[" + index.getAsInt() + "]" : "");
  }

  /** An array counts by its size alone. Numbers keep the base that they are written in. */
  private static String spelling(InitialState.Entry entry) {
    String written = COMMENT.matcher(entry.type()).replaceAll(" ");
    String type = written.replace('*', ' ').strip().replaceAll("\\s+", " ");
    String place = (written.contains("*") ? "*" : "") + spelling(entry.place());
    if (entry.place() instanceof Place.InMemory memory && memory.index().isPresent()) {
      return type + " " + place;
    }
    String value =
        COMMENT.matcher(entry.rest()).replaceAll("").replaceFirst("^=\\s*&?", "").strip();
    if (value.equalsIgnoreCase("nop") || value.startsWith("instr:")) {
      return "ins_t " + place + "=" + (value.startsWith("instr:") ? value : "NOP");
    }
    value = value.replaceAll("\\s|^ATOMIC_INIT|[()]|\\[0]", "").replaceFirst("\\[(\\d+)]", "+$1");
    return (type.isEmpty() ? "" : type + " ") + place + "=" + (value.isEmpty() ? "0" : value);
  }

  private static MessageDigest md5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java runtime has no MD5", e);
    }
  }
}
