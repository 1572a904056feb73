package io.v4l2jmx.jmx;

import io.v4l2jmx.jmx.table.Table;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Holds one {@link Table} for each shape of control or menu item. There can be thousands of beans but only a few dozen
 * shapes, so the beans share their tables.
 */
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
