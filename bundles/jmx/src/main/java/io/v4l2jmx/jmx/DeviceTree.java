package io.v4l2jmx.jmx;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlEvent;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.internal.osgi.ListenerProperties;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.osgi.ServiceSlot;
import io.v4l2jmx.internal.text.Difference;
import io.v4l2jmx.jmx.table.EmittingBean;
import io.v4l2jmx.jmx.table.RemoteSubscriptions;
import io.v4l2jmx.jmx.table.TableBean;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * The beans of one device, its controls and their menu items. It listens to the device only while one of them has a
 * listener. One thread at a time calls {@link #sync} and {@link #remove}.
 */
final class DeviceTree implements ControlListener {
    private final Device device;
    private final Context context;
    private final ServiceSlot<ControlListener> listening;
    private final EmittingBean.NotificationSetup notifications;
    private final Map<ObjectName, RegisteredBean> beans = new LinkedHashMap<>();
    private final Map<Object, EmittingBean<?>> emitters = new ConcurrentHashMap<>();

    /** A registered bean, and what it was made from. While that stays equal, the bean stays. */
    private record RegisteredBean(Object source, TableBean<?> bean) {}

    private record Plan(Object source, Supplier<TableBean<?>> maker) {}

    /**
     * What all trees share.
     *
     * @param server where beans are registered
     * @param publisher where listeners are registered
     * @param scheduler the threads for JMX listeners
     * @param remote who listens from afar
     * @param tables the shared tables
     */
    record Context(
            MBeanServer server,
            Publisher<ControlListener> publisher,
            Scheduler scheduler,
            RemoteSubscriptions remote,
            Tables tables) {}

    DeviceTree(Device device, Context context) {
        this.device = device;
        this.context = context;
        Map<String, Object> filter = ListenerProperties.to(device, List.of());
        listening = new ServiceSlot<>(
                context.publisher(),
                () -> Optional.of(new ServiceSlot.Offer<ControlListener>(this, filter))
                        .filter(any -> hasListeners()));
        notifications = new EmittingBean.NotificationSetup(
                AttributeChange.INFO, context.scheduler(), context.remote(), listening::sync);
    }

    Device device() {
        return device;
    }

    /** Brings the beans in line with the device, without touching it. The device's own bean comes last. Returns whether that one is new, and so has no listeners. */
    boolean sync(boolean menuItems) {
        Map<ObjectName, Plan> plans = new LinkedHashMap<>();
        Map<String, Control> controls = new LinkedHashMap<>();
        List<Object> shapes = new ArrayList<>();
        for (Control control : device.controls()) {
            ObjectName name = ObjectNames.control(control);
            ControlShape shape = ControlShape.of(control);
            List<Object> source = List.of(control, shape);
            if (menuItems) {
                planItems(control, name, plans);
            }
            plans.put(
                    name,
                    new Plan(
                            source,
                            () -> emitter(
                                    control,
                                    new EmittingBean<>(
                                            name,
                                            control.info().name(),
                                            context.tables().of(shape),
                                            any -> new ControlView(control),
                                            notifications))));
            controls.put(control.key(), control);
            shapes.add(source);
        }
        plans.put(
                ObjectNames.device(device),
                new Plan(shapes, () -> emitter(device, new DeviceBean(device, controls, notifications))));
        RegisteredBean before = beans.get(ObjectNames.device(device));
        register(plans);
        return before == null || !before.source().equals(shapes);
    }

    void remove() {
        register(Map.of());
    }

    private void planItems(Control control, ObjectName controlName, Map<ObjectName, Plan> plans) {
        ControlInfo info = control.info();
        ObjectNames.items(controlName, info.menu()).forEach((name, item) -> {
            ItemShape shape = ItemShape.of(info, item);
            ItemShape.View view = new ItemShape.View(control, item);
            plans.put(
                    name,
                    new Plan(
                            List.of(view, shape),
                            () -> new TableBean<>(
                                    name,
                                    "One choice of a menu",
                                    context.tables().of(shape),
                                    any -> view)));
        });
    }

    private TableBean<?> emitter(Object subject, EmittingBean<?> bean) {
        emitters.put(subject, bean);
        return bean;
    }

    private void register(Map<ObjectName, Plan> plans) {
        for (RegisteredBean registered : List.copyOf(beans.values())) {
            TableBean<?> bean = registered.bean();
            Plan plan = plans.get(bean.name());
            if (plan == null || !plan.source().equals(registered.source())) {
                beans.remove(bean.name());
                if (bean instanceof EmittingBean<?> emitter) {
                    emitters.values().remove(emitter);
                }
                bean.unregister(context.server());
            }
        }
        plans.forEach((name, plan) -> {
            if (!beans.containsKey(name)) {
                TableBean<?> bean = plan.maker().get();
                beans.put(name, new RegisteredBean(plan.source(), bean));
                bean.register(context.server());
            }
        });
        listening.sync();
    }

    private boolean hasListeners() {
        return emitters.values().stream().anyMatch(EmittingBean::hasListeners);
    }

    @Override
    public void controlChanged(ControlEvent event) {
        EmittingBean<?> controlBean = emitters.get(event.control());
        EmittingBean<?> deviceBean = emitters.get(event.control().device());
        for (Difference difference : Difference.in(event)) {
            if (controlBean != null) {
                controlBean.emit(AttributeChange.of(event, difference, false));
            }
            if (deviceBean != null) {
                deviceBean.emit(AttributeChange.of(event, difference, true));
            }
        }
    }
}
