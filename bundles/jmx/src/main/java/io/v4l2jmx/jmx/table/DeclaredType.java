package io.v4l2jmx.jmx.table;

import java.util.Map;
import javax.management.Descriptor;
import javax.management.ImmutableDescriptor;
import javax.management.JMX;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;

/**
 * An open type, with the class name that MBeanInfo declares for it. Numbers are declared as the primitive {@code long},
 * because JConsole would send an Integer to an attribute that is declared as {@code Long}.
 *
 * @param className the class name in MBeanInfo
 * @param openType the open type
 */
public record DeclaredType(String className, OpenType<?> openType) {
    public static final DeclaredType VOID = new DeclaredType("void", SimpleType.VOID);
    public static final DeclaredType LONG = new DeclaredType("long", SimpleType.LONG);
    public static final DeclaredType BOOLEAN = new DeclaredType("boolean", SimpleType.BOOLEAN);
    public static final DeclaredType STRING = of(SimpleType.STRING);
    public static final DeclaredType STRINGS = of(build(() -> ArrayType.getArrayType(SimpleType.STRING)));
    public static final DeclaredType LONGS = of(ArrayType.getPrimitiveArrayType(long[].class));
    public static final DeclaredType BYTES = of(ArrayType.getPrimitiveArrayType(byte[].class));

    /** Code that constructs an open type or open data, and so declares {@link OpenDataException}. */
    @FunctionalInterface
    public interface Builder<T> {
        /** Constructs the object. */
        T build() throws OpenDataException;
    }

    /** Returns a type whose declared class name is that of the open type. */
    public static DeclaredType of(OpenType<?> openType) {
        return new DeclaredType(openType.getClassName(), openType);
    }

    /**
     * Runs a builder whose input is known to be valid. An OpenDataException is then a bug, and is rethrown unchecked.
     */
    public static <T> T build(Builder<T> builder) {
        try {
            return builder.build();
        } catch (OpenDataException e) {
            throw new IllegalStateException(e);
        }
    }

    Descriptor descriptor() {
        return new ImmutableDescriptor(Map.of(JMX.OPEN_TYPE_FIELD, openType, JMX.ORIGINAL_TYPE_FIELD, className));
    }
}
