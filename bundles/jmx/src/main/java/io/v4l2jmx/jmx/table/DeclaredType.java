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
 * An open type, with the class name that MBeanInfo declares for it. Numbers are declared primitive: for a {@code Long},
 * JConsole would send an Integer.
 *
 * @param className the declared name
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

    /** Makes open data from parts that are known to fit. */
    @FunctionalInterface
    public interface Builder<T> {
        /** Makes it. */
        T build() throws OpenDataException;
    }

    /** Returns the type that is declared by its open type's own class. */
    public static DeclaredType of(OpenType<?> openType) {
        return new DeclaredType(openType.getClassName(), openType);
    }

    /** Runs a builder. A failure is a bug. */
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
