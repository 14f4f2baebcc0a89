package org.powercheck.syntax.asm.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Guesses the type of a block of the heap, which C does not record, from the types and pointers
 * that the allocating line names. A wrong guess gives a poor name, and nothing worse.
 */
final class HeapTypes {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_]\\w*");

  /** By identifier, the structures of that name. */
  private final Map<String, List<CObject>> structs = new HashMap<>();

  /** By identifier, what the pointers of that name point to. */
  private final Map<String, List<CObject>> pointees = new HashMap<>();

  HeapTypes(Unit unit) {
    for (Entry entry : unit.entries()) {
      String name = entry.name();
      if (entry.tag == Dwarf.TAG_TYPEDEF || entry.tag == Dwarf.TAG_STRUCT) {
        if (!name.isEmpty() && CType.of(Optional.of(entry)) instanceof CType.Struct struct) {
          add(structs, name, new CObject(name, struct, 0));
        }
      } else if (entry.tag != Dwarf.TAG_FUNCTION) {
        CType.resolve(entry.type())
            .filter(type -> type.tag == Dwarf.TAG_POINTER)
            .ifPresent(pointer -> add(pointees, name, pointee(name, pointer.type())));
      }
    }
  }

  private static CObject pointee(String pointer, Optional<Entry> target) {
    CType type = CType.of(target);
    String typeName = type instanceof CType.Struct ? target.map(Entry::name).orElse("") : "";
    return new CObject(typeName.isEmpty() ? pointer : typeName, type, 0);
  }

  private static void add(Map<String, List<CObject>> table, String key, CObject object) {
    table.computeIfAbsent(key, unused -> new ArrayList<>()).add(object);
  }

  /** Returns a block's type and a name for it, given the lines that allocate it. */
  Optional<CObject> guess(List<SourceLines.Line> stack, long size) {
    for (SourceLines.Line line : stack) {
      List<String> words =
          IDENTIFIER.matcher(line.text()).results().map(MatchResult::group).toList();
      Optional<CObject> found =
          fitting(structs, words, size).or(() -> fitting(pointees, words, size));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Prefers a type of just the size, then an array, then a structure with room behind it. */
  private static Optional<CObject> fitting(
      Map<String, List<CObject>> table, List<String> words, long size) {
    List<CObject> named =
        words.stream()
            .flatMap(word -> table.getOrDefault(word, List.of()).stream())
            .filter(object -> object.type().size() > 0 && object.type().size() <= size)
            .toList();
    return named.stream()
        .filter(object -> object.type().size() == size)
        .findFirst()
        .or(() -> named.stream().findFirst().map(object -> repeated(object, size)));
  }

  private static CObject repeated(CObject object, long size) {
    long each = object.type().size();
    boolean open = object.type() instanceof CType.Struct s && s.memberAt(each).isPresent();
    return open || size < 2 * each
        ? object
        : new CObject(object.name(), new CType.Array(object.type(), size / each), 0);
  }
}
