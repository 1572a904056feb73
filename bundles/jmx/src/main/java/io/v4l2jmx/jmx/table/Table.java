package io.v4l2jmx.jmx.table;

import io.v4l2jmx.api.ControlException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import org.jspecify.annotations.Nullable;

/**
 * The attributes and operations of a kind of bean. Beans of the same shape share a table.
 *
 * @param <V> the view: the object that getters, setters and operations work on. A bean obtains one for each request, so
 *     it can cache what several attributes need, such as one read of the device.
 */
public final class Table<V> {
    private final Map<String, Row<V>> rows = new LinkedHashMap<>();
    private final Map<String, Operation<V>> operations = new LinkedHashMap<>();
    private final Supplier<List<?>> descriptionInputs;
    private List<?> describedInputs = List.of();
    private MBeanAttributeInfo @Nullable [] attributeInfos;
    private MBeanOperationInfo @Nullable [] operationInfos;

    /** Reads an attribute. */
    @FunctionalInterface
    public interface Getter<V> {
        /** Returns the attribute's value as open data. */
        Object get(V view) throws ControlException;
    }

    /** Writes an attribute. */
    @FunctionalInterface
    public interface Setter<V> {
        /** Writes the value that the client sent, which is not null but may be of any class. */
        void set(V view, Object value) throws ControlException;
    }

    /** Runs an operation. */
    @FunctionalInterface
    public interface Body<V> {
        /** Returns the result as open data. The result of a void operation is ignored. */
        Object run(V view, List<String> arguments) throws Exception;
    }

    /** An operation's parameter. Every parameter is a String, because every JMX client can send one. */
    public record Parameter(String name, String description) {}

    record Row<V>(
            String name,
            DeclaredType type,
            Supplier<String> description,
            @Nullable Getter<V> getter,
            @Nullable Setter<V> setter) {
        MBeanAttributeInfo info() {
            return new MBeanAttributeInfo(
                    name,
                    type.className(),
                    HtmlGuard.escape(description.get()),
                    getter != null,
                    setter != null,
                    false,
                    type.descriptor());
        }
    }

    record Operation<V>(MBeanOperationInfo info, Body<V> body) {}

    /** Creates a table whose descriptions never change. */
    public Table() {
        this(List::of);
    }

    /**
     * Creates a table whose attribute descriptions are built again when {@code descriptionInputs} returns a different
     * list. That supplier must be cheap, because Karaf asks for the MBeanInfo on every access.
     */
    public Table(Supplier<List<?>> descriptionInputs) {
        this.descriptionInputs = descriptionInputs;
    }

    /** Adds a read-only attribute. */
    public Table<V> attribute(String name, DeclaredType type, String description, Getter<V> getter) {
        return attribute(name, type, description, getter, null);
    }

    /** Adds an attribute, which is readable if it has a getter and writable if it has a setter. */
    public Table<V> attribute(
            String name,
            DeclaredType type,
            String description,
            @Nullable Getter<V> getter,
            @Nullable Setter<V> setter) {
        return attribute(name, type, () -> description, getter, setter);
    }

    /** Adds an attribute whose description is built when a client asks for it. */
    public Table<V> attribute(
            String name,
            DeclaredType type,
            Supplier<String> description,
            @Nullable Getter<V> getter,
            @Nullable Setter<V> setter) {
        rows.put(name, new Row<>(name, type, description, getter, setter));
        return this;
    }

    /** Adds an operation that changes state (impact {@code ACTION}). */
    public Table<V> action(
            String name, DeclaredType result, String description, Body<V> body, Parameter... parameters) {
        return operation(MBeanOperationInfo.ACTION, name, result, description, body, parameters);
    }

    /** Adds an operation that changes nothing (impact {@code INFO}). */
    public Table<V> query(String name, DeclaredType result, String description, Body<V> body, Parameter... parameters) {
        return operation(MBeanOperationInfo.INFO, name, result, description, body, parameters);
    }

    private Table<V> operation(
            int impact, String name, DeclaredType result, String description, Body<V> body, Parameter... parameters) {
        MBeanParameterInfo[] signature = Arrays.stream(parameters)
                .map(each -> new MBeanParameterInfo(
                        each.name(),
                        DeclaredType.STRING.className(),
                        each.description(),
                        DeclaredType.STRING.descriptor()))
                .toArray(MBeanParameterInfo[]::new);
        operations.put(
                name,
                new Operation<>(
                        new MBeanOperationInfo(
                                name, description, signature, result.className(), impact, result.descriptor()),
                        body));
        return this;
    }

    @Nullable
    Row<V> row(String name) {
        return rows.get(name);
    }

    Optional<Operation<V>> operation(String name) {
        return Optional.ofNullable(operations.get(name));
    }

    synchronized MBeanAttributeInfo[] attributeInfos() {
        List<?> inputs = descriptionInputs.get();
        if (attributeInfos == null || !inputs.equals(describedInputs)) {
            describedInputs = inputs;
            attributeInfos = rows.values().stream().map(Row::info).toArray(MBeanAttributeInfo[]::new);
        }
        return attributeInfos;
    }

    synchronized MBeanOperationInfo[] operationInfos() {
        if (operationInfos == null) {
            operationInfos = operations.values().stream().map(Operation::info).toArray(MBeanOperationInfo[]::new);
        }
        return operationInfos;
    }
}
