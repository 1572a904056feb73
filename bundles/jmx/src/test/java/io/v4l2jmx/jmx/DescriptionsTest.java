package io.v4l2jmx.jmx;

import static io.v4l2jmx.jmx.TestBeans.DEVICE;
import static io.v4l2jmx.jmx.TestBeans.control;
import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.jmx.table.DeclaredType;
import io.v4l2jmx.jmx.table.Table;
import io.v4l2jmx.jmx.table.TableBean;
import io.v4l2jmx.registry.FakeCamera;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServerDelegate;
import javax.management.Notification;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionsTest {
    @RegisterExtension
    final TestBeans beans = new TestBeans();

    private final FakeCamera camera = beans.plug("video0", TestBeans.ALL_KINDS + """
            locked (bool) : default=0 value=0 flags=read-only
            broken (int) : min=0 max=0 step=0 default=0 value=0
            """);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            brightness     | Brightness: -64..64
            focus_absolute | Focus, Absolute: 0..250 in steps of 5
            zones          | Zones: any bits of 0x800000ff
            label          | Label: length in bytes 0..31
            weights        | Weights: [2][2], each 0..15
            trigger        | Trigger: write true to press it
            locked         | Locked: true or false
            broken         | Broken
            cell           | Cell
            """)
    void theDeviceBeanSaysWhichValuesAreLegal(String key, String expected) throws JMException {
        assertThat(description(DEVICE, key)).isEqualTo(expected);
    }

    @Test
    void aMenuListsItsItemsAndPointsToTextForLabels() throws JMException {
        assertThat(description(DEVICE, "auto_exposure"))
                .contains("(1: Manual Mode, 3: Aperture Priority Mode)", "label in JConsole, use Text");
        assertThat(description(control("auto_exposure"), "Value")).contains("label in JConsole, use Text");
    }

    @Test
    void aWritableBooleanWarnsThatJConsoleTurnsOneIntoFalse() throws JMException {
        String key = "focus_automatic_continuous";
        assertThat(List.of(description(DEVICE, key), description(control(key), "Value")))
                .allSatisfy(text -> assertThat(text).contains("JConsole sends false if you type 1 or on", "use Text"));
        assertThat(description(control("locked"), "Value")).doesNotContain("JConsole");
    }

    @Test
    void aDescriptionFollowsTheRangeWithoutANewRegistration() throws JMException {
        assertThat(description(DEVICE, "contrast")).isEqualTo("Contrast: 0..255");
        List<Notification> registrations = beans.listen(MBeanServerDelegate.DELEGATE_NAME);

        Optional<Range> narrower = Optional.of(new Range(0, 200, 1, 128));
        camera.queried = info -> new ControlInfo(
                info.id(), info.name(), info.typeCode(), info.flags(), narrower, info.shape(), info.menu());
        beans.get(control("contrast"), "Maximum");
        beans.clock.runDue();

        assertThat(description(DEVICE, "contrast")).isEqualTo("Contrast: 0..200");
        assertThat(registrations).isEmpty();
    }

    @Test
    void describingSendsNoRequestToTheDevice() throws JMException {
        camera.requests.clear();
        beans.server.getMBeanInfo(DEVICE);
        assertThat(camera.requests).isEmpty();
    }

    @Test
    void aDescriptionIsBuiltOnceAndOnlyWhenAClientAsks() throws JMException {
        AtomicInteger builds = new AtomicInteger();
        ObjectName name = TestBeans.name("test:type=Counted");
        Table<String> table = new Table<String>()
                .attribute("A", DeclaredType.STRING, () -> "build " + builds.incrementAndGet(), view -> view, null);
        new TableBean<>(name, "A bean", table, any -> "value").register(beans.server);

        assertThat(beans.get(name, "A")).isEqualTo("value");
        assertThat(builds).hasValue(0);
        assertThat(List.of(description(name, "A"), description(name, "A"))).containsOnly("build 1");
    }

    private String description(ObjectName bean, String attribute) throws JMException {
        return Stream.of(beans.server.getMBeanInfo(bean).getAttributes())
                .filter(info -> info.getName().equals(attribute))
                .findFirst()
                .orElseThrow()
                .getDescription();
    }
}
