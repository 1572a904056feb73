package io.v4l2jmx.jmx;

import io.v4l2jmx.jmx.table.Table;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The tables that control and item beans share. There are a few dozen shapes, and thousands of beans. */
final class TableCache {
    private final Map<ControlShape, Table<ControlView>> controls = new ConcurrentHashMap<>();
    private final Map<ItemShape, Table<ItemShape.View>> items = new ConcurrentHashMap<>();

    Table<ControlView> of(ControlShape shape) {
        return controls.computeIfAbsent(shape, ControlShape::table);
    }

    Table<ItemShape.View> of(ItemShape shape) {
        return items.computeIfAbsent(shape, ItemShape::table);
    }
}
