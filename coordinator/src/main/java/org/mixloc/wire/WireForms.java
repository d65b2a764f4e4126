package org.mixloc.wire;

import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.runtime.link.Batch;

/**
 * Derives a type's binary form from its declaration, so that a new message or field needs no codec.
 * A record is its components in order; a sealed interface is a tag and then the record; a list, map
 * or array is its length and then its items; and what is {@link Nullable} has a flag in front.
 */
final class WireForms {
  private static final Map<Class<?>, WireForm<?>> FORMS = new HashMap<>();

  static {
    define(boolean.class, (value, out) -> out.flag(value), ByteSource::flag);
    define(int.class, (value, out) -> out.signed(value), ByteSource::signed);
    define(long.class, (value, out) -> out.signed(value), ByteSource::longSigned);
    define(double.class, (value, out) -> out.real(value), ByteSource::real);
    define(float.class, (value, out) -> out.single(value), ByteSource::single);
    FORMS.put(Integer.class, of(int.class));
    FORMS.put(Long.class, of(long.class));
    FORMS.put(Double.class, of(double.class));
    define(String.class, (value, out) -> out.text(value), ByteSource::text);
    define(byte[].class, (value, out) -> out.bytes(value), ByteSource::bytes);
    define(short[].class, (value, out) -> out.shorts(value), ByteSource::shorts);
    define(int[].class, (value, out) -> out.ints(value), ByteSource::ints);
    define(double[].class, (value, out) -> out.reals(value), ByteSource::reals);
    FORMS.put(BitSet.class, of(byte[].class).<BitSet>as(BitSet::toByteArray, BitSet::valueOf));

    FORMS.put(
        MeasurementModel.class, of(int.class).<MeasurementModel>as(Models::number, Models::of));
    define(Batch.class, BatchCodec::write, BatchCodec::read);
    define(Readings.class, ReadingsCodec::write, ReadingsCodec::read);
    for (Class<?> open : List.of(Step.class, Reduction.class)) {
      FORMS.put(
          open,
          new WireForm<Object>(
              (value, out) -> out.name(value.getClass().getName()).reals(WordCodec.encode(value)),
              in -> WordCodec.decode(open, in.name(), in.reals())));
    }
  }

  private WireForms() {}

  @SuppressWarnings("unchecked") // Each form is filed under its own type.
  static synchronized <T> WireForm<T> of(Class<T> type) {
    WireForm<?> form = FORMS.get(type);
    if (form == null) {
      form = derive(type);
      FORMS.put(type, form);
    }
    return (WireForm<T>) form;
  }

  private static <T> void define(
      Class<T> type, BiConsumer<T, ByteSink> writer, Function<ByteSource, T> reader) {
    FORMS.put(type, new WireForm<>(writer, reader));
  }

  private static WireForm<?> derive(Class<?> type) {
    if (type.isEnum()) {
      Object[] constants = type.getEnumConstants();
      return new WireForm<Object>(
          (value, out) -> out.count(((Enum<?>) value).ordinal()), in -> constants[in.count()]);
    } else if (type.isRecord()) {
      return ofRecord(type);
    } else if (type.isSealed()) {
      return oneOf(
          recordsOf(type).distinct().sorted(Comparator.comparing(Class::getName)).toList());
    } else if (type.isArray()) {
      return ofArray(type.componentType(), erased(of(type.componentType())));
    }
    throw new IllegalArgumentException(type.getName() + " has no binary form");
  }

  private static Stream<Class<?>> recordsOf(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(WireForms::recordsOf)
        : Stream.of(type);
  }

  private static WireForm<Object> oneOf(List<Class<?>> types) {
    List<WireForm<Object>> forms = types.stream().map(type -> erased(of(type))).toList();
    return new WireForm<>(
        (value, out) -> {
          int tag = types.indexOf(value.getClass());
          forms.get(tag).write(value, out.count(tag));
        },
        in -> forms.get(in.count()).read(in));
  }

  private static WireForm<Object> ofRecord(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    List<WireForm<Object>> forms =
        Arrays.stream(components).map(one -> ofUse(one.getAnnotatedType())).toList();
    Constructor<?> constructor = WordCodec.constructorOf(type);
    return new WireForm<>(
        (value, out) -> {
          Object[] values = WordCodec.componentsOf(value);
          for (int at = 0; at < values.length; at++) {
            forms.get(at).write(values[at], out);
          }
        },
        in -> {
          Object[] values = new Object[components.length];
          Arrays.setAll(values, at -> forms.get(at).read(in));
          try {
            return constructor.newInstance(values);
          } catch (ReflectiveOperationException refused) {
            throw new IllegalArgumentException("no " + type.getSimpleName(), refused);
          }
        });
  }

  /** The form of a component, or of an item of one. */
  @SuppressWarnings("NullAway") // The form of what is nullable takes and gives null.
  private static WireForm<Object> ofUse(AnnotatedType use) {
    WireForm<Object> present = ofPresent(use);
    if (!use.isAnnotationPresent(Nullable.class)) {
      return present;
    }
    return new WireForm<>(
        (value, out) -> {
          out.flag(value != null);
          Optional.ofNullable(value).ifPresent(some -> present.write(some, out));
        },
        in -> in.flag() ? present.read(in) : null);
  }

  private static WireForm<Object> ofPresent(AnnotatedType use) {
    Class<?> type = rawType(use);
    if (type == List.class || type == Map.class) {
      AnnotatedType[] items = ((AnnotatedParameterizedType) use).getAnnotatedActualTypeArguments();
      return type == List.class
          ? erased(ofList(ofUse(items[0])))
          : erased(ofMap(ofUse(items[0]), ofUse(items[1])));
    } else if (use instanceof AnnotatedArrayType array && !type.componentType().isPrimitive()) {
      return ofArray(type.componentType(), ofUse(array.getAnnotatedGenericComponentType()));
    }
    return erased(of(type));
  }

  private static Class<?> rawType(AnnotatedType use) {
    if (use instanceof AnnotatedArrayType array) {
      return rawType(array.getAnnotatedGenericComponentType()).arrayType();
    }
    return (Class<?>)
        (use.getType() instanceof ParameterizedType generic ? generic.getRawType() : use.getType());
  }

  private static WireForm<List<Object>> ofList(WireForm<Object> item) {
    return new WireForm<>(
        (values, out) -> out.list(values, value -> item.write(value, out)),
        in -> in.list(() -> item.read(in)));
  }

  private static WireForm<Map<Object, Object>> ofMap(WireForm<Object> key, WireForm<Object> item) {
    return new WireForm<>(
        (map, out) -> {
          out.count(map.size());
          map.forEach(
              (name, value) -> {
                key.write(name, out);
                item.write(value, out);
              });
        },
        in -> {
          Map<Object, Object> map = new LinkedHashMap<>();
          for (int left = in.length(); left > 0; left--) {
            map.put(key.read(in), item.read(in));
          }
          return map;
        });
  }

  private static WireForm<Object> ofArray(Class<?> itemType, WireForm<Object> item) {
    return ofList(item)
        .as(
            array -> {
              List<Object> items = new ArrayList<>();
              for (int at = 0; at < Array.getLength(array); at++) {
                items.add(Array.get(array, at));
              }
              return items;
            },
            items -> {
              Object array = Array.newInstance(itemType, items.size());
              for (int at = 0; at < items.size(); at++) {
                Array.set(array, at, items.get(at));
              }
              return array;
            });
  }

  @SuppressWarnings("unchecked") // A form is given only values of the type that it was made for.
  private static WireForm<Object> erased(WireForm<?> form) {
    return (WireForm<Object>) form;
  }
}
