package io.v4l2jmx.jmx;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.registry.FakeCamera;
import io.v4l2jmx.registry.FakeProfiles;
import java.util.List;
import javax.management.JMException;
import javax.management.openmbean.TabularData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MetricsBeanTest {
    @RegisterExtension
    final TestBeans beans = new TestBeans();

    private final FakeCamera camera = beans.plug("video0", TestBeans.ALL_KINDS);
    private final Device device = beans.cameras.registry.devices().get(0);
    private final String id = device.info().stableId();
    private final FakeProfiles profiles = new FakeProfiles();
    private final MetricsBean metrics = new MetricsBean(beans.server, beans.cameras.registry, profiles);

    @Test
    void controlsHasARowByStableIdForEachValueThatIsOneNumber() throws JMException {
        TabularData controls = (TabularData) beans.get(ObjectNames.METRICS, "Controls");

        assertThat(controls.get(new Object[] {id, "temperature"}).get("value")).isEqualTo(38L);
        assertThat(controls.get(new Object[] {id, "focus_automatic_continuous"}).get("value"))
                .isEqualTo(1L);
        assertThat(List.of("label", "weights", "window", "trigger"))
                .noneMatch(key -> controls.containsKey(new Object[] {id, key}));
    }

    @Test
    void aHealthyDeviceIsReadyAndCountsOnlyItsPlug() throws JMException {
        assertThat(deviceRow("ready", "plugs", "problems", "unreadable", "drift", "errors", "timeouts"))
                .containsExactly(1L, 1L, 0L, 0L, 0L, 0L, 0L);
    }

    @Test
    void unreadableControlsAndDriftAreCounted() throws Exception {
        profiles.save("day", device);
        camera.fail("read.* contrast.*", Errno.EIO);

        assertThat(deviceRow("unreadable", "drift")).containsExactly(1L, 1L);
    }

    @Test
    void withoutTheProfilesServiceThereIsNoDrift() throws JMException {
        metrics.deactivate();
        new MetricsBean(beans.server, beans.cameras.registry, null);

        assertThat(deviceRow("drift")).containsExactly(0L);
    }

    @Test
    void aRequestForBothTablesReadsTheDeviceOnce() throws JMException {
        assertThat(beans.server.getAttributes(ObjectNames.METRICS, new String[] {"Controls", "Devices"}))
                .hasSize(2);
        assertThat(camera.requests)
                .filteredOn(request -> request.matches("read.* contrast.*"))
                .hasSize(1);
    }

    @Test
    void anUnpluggedDeviceLosesItsRows() throws JMException {
        beans.unplug(camera);

        assertThat(((TabularData) beans.get(ObjectNames.METRICS, "Devices")).size())
                .isZero();
        assertThat(((TabularData) beans.get(ObjectNames.METRICS, "Controls")).size())
                .isZero();
    }

    @Test
    void deactivationUnregistersTheBean() {
        metrics.deactivate();
        assertThat(beans.server.isRegistered(ObjectNames.METRICS)).isFalse();
    }

    private Object[] deviceRow(String... items) throws JMException {
        return ((TabularData) beans.get(ObjectNames.METRICS, "Devices"))
                .get(new Object[] {id})
                .getAll(items);
    }
}
