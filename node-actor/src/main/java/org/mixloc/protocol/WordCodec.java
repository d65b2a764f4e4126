package org.mixloc.protocol;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The codec of steps, sums and messages: a record as a run of numbers, component by component. A
 * component is an int, a double, a boolean, an enum, a {@code double[]}, another such record, a
 * step or a sum of any class, or a list of these. None is null.
 */
public final class WordCodec {
  /**
   * @param varying the components whose size depends on their value
   */
  private record Form(Constructor<?> constructor, List<Method> accessors, List<Method> varying) {}

  private static final ClassValue<Form> FORMS =
      new ClassValue<>() {
        @Override
        protected Form computeValue(Class<?> type) {
          return formOf(type);
        }
      };

  private WordCodec() {}

  public static double[] encode(Object record) {
    DoubleStream.Builder words = DoubleStream.builder();
    try {
      write(record, record.getClass(), words);
    } catch (ReflectiveOperationException failed) {
      throw new IllegalArgumentException(record + " has no form in words", failed);
    }
    return words.build().toArray();
  }

  /**
   * About how many bytes a step or a sum takes on the wire, without the names of the classes in it.
   * A number outside an array counts in full, which spares reading it.
   */
  public static int size(Object value) {
    if (value instanceof double[] numbers) {
      return 1 + NumberForm.bytes(numbers, 0, numbers.length);
    } else if (value instanceof Record) {
      Form form = FORMS.get(value.getClass());
      int size = Double.BYTES * (form.accessors().size() - form.varying().size());
      for (int index = 0; index < form.varying().size(); index++) {
        size += size(component(form.varying().get(index), value));
      }
      return size;
    }
    return 1
        + (value instanceof List<?> items ? items.stream().mapToInt(WordCodec::size).sum() : 0);
  }

  public static <T> T decode(Class<T> type, double[] words) {
    try {
      return type.cast(read(type, DoubleBuffer.wrap(words)));
    } catch (ReflectiveOperationException failed) {
      throw new IllegalArgumentException("these words are no " + type.getName(), failed);
    }
  }

  /** Decodes a record by the name of its class, which must be a record of this family. */
  public static <T> T decode(Class<T> family, String name, double[] words) {
    try {
      Class<?> type = Class.forName(name, false, WordCodec.class.getClassLoader());
      if (type.isRecord() && family.isAssignableFrom(type)) {
        return family.cast(decode(type, words));
      }
      throw new IllegalArgumentException(name + " is no " + family.getSimpleName());
    } catch (ClassNotFoundException unknown) {
      throw new IllegalArgumentException(
          "there is no " + family.getSimpleName() + " " + name, unknown);
    }
  }

  /** A text that changes whenever this type's words change their order, names or types. */
  public static String describe(Type generic) {
    if (generic instanceof ParameterizedType list) {
      return "[" + describe(list.getActualTypeArguments()[0]) + "]";
    }
    Class<?> type = (Class<?>) generic;
    if (type.isRecord()) {
      return Arrays.stream(type.getRecordComponents())
          .map(component -> component.getName() + ":" + describe(component.getGenericType()))
          .collect(Collectors.joining(",", "(", ")"));
    }
    return type.isEnum() ? Arrays.toString(type.getEnumConstants()) : type.getSimpleName();
  }

  /** The canonical constructor of a record, however private. */
  public static Constructor<?> constructorOf(Class<?> type) {
    return FORMS.get(type).constructor();
  }

  /** The components of a record, in order. */
  public static Object[] componentsOf(Object record) {
    return FORMS.get(record.getClass()).accessors().stream()
        .map(accessor -> component(accessor, record))
        .toArray();
  }

  private static Object component(Method accessor, Object record) {
    try {
      return accessor.invoke(record);
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("a record hides its components", impossible);
    }
  }

  /** The interface of a component that may hold records of several classes; else null. */
  private static @Nullable Class<?> familyOf(Type type) {
    Class<?> raw =
        (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    return raw == Step.class || raw == Reduction.class ? raw : null;
  }

  private static void write(Object value, Type type, DoubleStream.Builder words)
      throws ReflectiveOperationException {
    if (familyOf(type) != null) {
      write(value.getClass().getName().chars().asDoubleStream().toArray(), double[].class, words);
      write(encode(value), double[].class, words);
    } else if (value instanceof Double number) {
      words.add(number);
    } else if (value instanceof Integer number) {
      words.add(number);
    } else if (value instanceof Boolean flag) {
      words.add(flag ? 1 : 0);
    } else if (value instanceof Enum<?> constant) {
      words.add(constant.ordinal());
    } else if (value instanceof double[] numbers) {
      words.add(numbers.length);
      Arrays.stream(numbers).forEach(words);
    } else if (value instanceof List<?> items) {
      words.add(items.size());
      for (Object item : items) {
        write(item, ((ParameterizedType) type).getActualTypeArguments()[0], words);
      }
    } else {
      for (Method accessor : FORMS.get(value.getClass()).accessors()) {
        write(accessor.invoke(value), accessor.getGenericReturnType(), words);
      }
    }
  }

  private static Object read(Type generic, DoubleBuffer words) throws ReflectiveOperationException {
    Class<?> family = familyOf(generic);
    if (family != null) {
      StringBuilder name = new StringBuilder();
      Arrays.stream((double[]) read(double[].class, words))
          .forEach(letter -> name.append((char) letter));
      return decode(family, name.toString(), (double[]) read(double[].class, words));
    } else if (generic instanceof ParameterizedType list) {
      List<Object> items = new ArrayList<>();
      for (int left = length(words); left > 0; left--) {
        items.add(read(list.getActualTypeArguments()[0], words));
      }
      return List.copyOf(items);
    }
    Class<?> type = (Class<?>) generic;
    if (type == double.class) {
      return words.get();
    } else if (type == int.class) {
      return (int) words.get();
    } else if (type == boolean.class) {
      return words.get() != 0;
    } else if (type.isEnum()) {
      return type.getEnumConstants()[(int) words.get()];
    } else if (type == double[].class) {
      double[] numbers = new double[length(words)];
      words.get(numbers);
      return numbers;
    }
    Form form = FORMS.get(type);
    Object[] components = new Object[form.accessors().size()];
    for (int index = 0; index < components.length; index++) {
      components[index] = read(form.accessors().get(index).getGenericReturnType(), words);
    }
    return form.constructor().newInstance(components);
  }

  private static int length(DoubleBuffer words) {
    return Objects.checkIndex((int) words.get(), words.remaining() + 1);
  }

  private static Form formOf(Class<?> type) {
    if (!type.isRecord()) {
      throw new IllegalArgumentException(type.getName() + " has no form in words");
    }
    List<Method> accessors =
        Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
    accessors.forEach(accessor -> accessor.setAccessible(true));
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return new Form(
          constructor,
          accessors,
          accessors.stream().filter(accessor -> !accessor.getReturnType().isPrimitive()).toList());
    } catch (NoSuchMethodException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
