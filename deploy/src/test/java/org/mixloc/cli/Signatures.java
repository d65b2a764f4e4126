package org.mixloc.cli;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What programs and scripts can rely on, as lines of {@code owner: fact}. */
final class Signatures {
  /** The one fact that is a duty of the user's: it may go, but a known type may not gain one. */
  private static final String DUTY = ": demands ";

  private Signatures() {}

  /** The pinned facts that no longer hold, and the new duties of the pinned types. */
  static List<String> breaks(Collection<String> pinned, Set<String> today) {
    Set<String> owners = pinned.stream().map(Signatures::owner).collect(Collectors.toSet());
    return Stream.concat(
            pinned.stream()
                .filter(line -> !line.contains(DUTY) && !today.contains(line))
                .map(line -> "lost or changed: " + line),
            today.stream()
                .filter(line -> line.contains(DUTY) && owners.contains(owner(line)))
                .filter(line -> !pinned.contains(line))
                .map(line -> "new, with no default: " + line))
        .toList();
  }

  static Set<String> of(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    if (Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
        .allMatch(outer -> isVisible(outer.getModifiers()))) {
      facts(type).forEach(fact -> lines.add(type.getName() + ": " + fact));
    }
    return lines;
  }

  /** Each command, its options, what they take, and which must be given. */
  static Set<String> of(CommandLine command) {
    Set<String> lines = new TreeSet<>();
    String owner = command.getCommandSpec().qualifiedName();
    command
        .getCommandSpec()
        .positionalParameters()
        .forEach(word -> lines.add(owner + ": argument " + word.index().min()));
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String name : option.names()) {
        lines.add(owner + ": " + name + (option.arity().max() > 0 ? " VALUE" : ""));
        if (option.required()) {
          lines.add(owner + DUTY + name);
        }
        if (option.completionCandidates() != null) {
          for (String value : option.completionCandidates()) {
            lines.add(owner + ": " + name + " " + value.toLowerCase(Locale.ROOT));
          }
        }
      }
    }
    command.getSubcommands().values().forEach(each -> lines.addAll(of(each)));
    return lines;
  }

  private static List<String> facts(Class<?> type) {
    List<String> facts = new ArrayList<>();
    String sort = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
    facts.add(access(type.getModifiers()) + sort + variables(type.getTypeParameters()));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
      facts.add("can be extended");
    }
    if (!Modifier.isAbstract(type.getModifiers()) && !type.isEnum()) {
      facts.add("is concrete");
    }
    if (type.isRecord()) {
      facts.add(
          "record of "
              + Arrays.stream(type.getRecordComponents()).map(part -> part.getName()).toList());
    }
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        facts.add(((Enum<?>) constant).name() + " is number " + ((Enum<?>) constant).ordinal());
      }
    }
    supertypes(type).forEach(above -> facts.add("is a " + above.getTypeName()));
    Arrays.stream(type.getDeclaredConstructors())
        .filter(constructor -> isVisible(constructor.getModifiers()))
        .forEach(constructor -> facts.add(call("new", constructor)));
    for (Field field : members(type.getFields(), type.getDeclaredFields())) {
      facts.add(field(field));
    }
    for (Method method : members(type.getMethods(), type.getDeclaredMethods())) {
      String call = call(name(method.getAnnotatedReturnType()) + " " + method.getName(), method);
      facts.add(call);
      if (Modifier.isAbstract(method.getModifiers()) && !type.isEnum() && !type.isSealed()) {
        facts.add(DUTY.substring(2) + call);
      }
    }
    return facts.stream().map(fact -> fact.replace("java.lang.", "")).toList();
  }

  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .filter(above -> above != Object.class),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .filter(above -> !isJdk(above))
            .flatMap(Signatures::supertypes));
  }

  /** Of the JDK's members, only those that a user's class would have to write count. */
  private static <M extends Member> List<M> members(M[] inherited, M[] declared) {
    return Stream.concat(Arrays.stream(inherited), Arrays.stream(declared))
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(it -> !isJdk(it.getDeclaringClass()) || Modifier.isAbstract(it.getModifiers()))
        .toList();
  }

  private static String field(Field field) {
    boolean constant =
        Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    try {
      field.setAccessible(true);
      return Modifier.toString(field.getModifiers())
          + " "
          + name(field.getAnnotatedType())
          + " "
          + field.getName()
          + (constant ? " = " + field.get(null) : "");
    } catch (IllegalAccessException impossible) {
      throw new AssertionError(impossible);
    }
  }

  private static String call(String head, Executable code) {
    Class<?> owner = code.getDeclaringClass();
    boolean closed =
        Modifier.isFinal(code.getModifiers()) && !Modifier.isFinal(owner.getModifiers());
    List<String> checked =
        Arrays.stream(code.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .map(Class::getName)
            .sorted()
            .toList();
    return access(code.getModifiers())
        + (Modifier.isStatic(code.getModifiers()) ? "static " : "")
        + (closed ? "final " : "")
        + variables(code.getTypeParameters())
        + head
        + Arrays.stream(code.getAnnotatedParameterTypes())
            .map(Signatures::name)
            .collect(Collectors.joining(", ", "(", code.isVarArgs() ? "...)" : ")"))
        + (checked.isEmpty() ? "" : " throws " + checked);
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Arrays.stream(variables)
        .map(variable -> "<" + variable + " " + Arrays.toString(variable.getBounds()) + ">")
        .collect(Collectors.joining());
  }

  private static String name(AnnotatedType type) {
    return (type.isAnnotationPresent(Nullable.class) ? "@Nullable " : "")
        + type.getType().getTypeName();
  }

  private static String access(int modifiers) {
    return Modifier.isProtected(modifiers) ? "protected " : "";
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isJdk(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(':'));
  }
}
