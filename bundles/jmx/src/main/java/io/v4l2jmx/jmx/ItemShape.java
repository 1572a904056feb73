package io.v4l2jmx.jmx;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.jmx.table.DeclaredType;
import io.v4l2jmx.jmx.table.Table;

/** The properties of a menu item that decide which attributes and operations its bean has. */
record ItemShape(boolean integerMenu, boolean readable, boolean writable) {
    /** What the attributes and operations of an item's bean work on: the menu control and the item. */
    record View(Control control, MenuItem item) {}

    static ItemShape of(ControlInfo menu, MenuItem item) {
        return new ItemShape(item.integerValue().isPresent(), menu.isReadable(), menu.isWritable());
    }

    Table<View> table() {
        Table<View> table = new Table<View>()
                .attribute(
                        "Index",
                        DeclaredType.LONG,
                        "The control's value when this item is selected",
                        view -> view.item().index());
        if (integerMenu) {
            table.attribute(
                    "IntegerValue",
                    DeclaredType.LONG,
                    "The number that the item stands for",
                    view -> view.item().integerValue().orElseThrow());
        } else {
            table.attribute(
                    "Label",
                    DeclaredType.STRING,
                    "The name that the driver gives it",
                    view -> view.item().label());
        }
        if (readable) {
            table.attribute(
                    "Selected",
                    DeclaredType.BOOLEAN,
                    "Whether it is the control's value now",
                    view -> view.control().readLong() == view.item().index());
        }
        if (writable) {
            table.action(
                    "select",
                    DeclaredType.VOID,
                    "Makes it the control's value",
                    (view, none) -> view.control().writeLong(view.item().index()));
        }
        return table;
    }
}
