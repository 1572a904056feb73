package io.v4l2jmx.jmx;

import static io.v4l2jmx.jmx.TestBeans.DEVICE;
import static io.v4l2jmx.jmx.TestBeans.control;
import static io.v4l2jmx.jmx.TestBeans.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.registry.TestRegistry;
import java.util.List;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.JMException;
import javax.management.Notification;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostileNamesTest {
    @RegisterExtension
    final TestBeans beans = new TestBeans();

    @ParameterizedTest
    @ValueSource(strings = {"a,control=b", "a:b", "a*", "a?", "a\"b", "a\nb"})
    void aNodeWhoseNameHasObjectNameSyntaxIsQuoted(String node) throws JMException {
        beans.plug(node, TestRegistry.WEBCAM);
        assertThat(beans.get(name("v4l2:type=Device,node=" + ObjectName.quote(node)), "brightness"))
                .isEqualTo(5L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b", "a(b)", "a\\b", "a*"})
    void aNodeWhoseNameHasFilterSyntaxNotifiesOfItsOwnChanges(String node) throws JMException {
        beans.plug(node, TestRegistry.WEBCAM);
        ObjectName device = ObjectNames.device(beans.cameras.registry.devices().get(0));
        List<Notification> received = beans.listen(device);

        beans.set(device, "brightness", 6);

        assertThat(received).hasSize(1);
    }

    @Test
    void menuItemsWithEmptyOrEqualKeysGetTheirIndex() {
        List<MenuItem> menu = List.of(MenuItem.named(0, "A, b=*"), MenuItem.named(1, "a b"), MenuItem.named(2, "???"));
        assertThat(ObjectNames.items(control("mode"), menu).keySet())
                .extracting(item -> item.getKeyProperty("item"))
                .containsExactly("a_b", "a_b_1", "_2");
    }

    @Test
    void aControlNamedLikeAnAttributeOfTheDeviceDoesNotHideIt() throws JMException {
        beans.plug("video0", "State (int) : min=0 max=9 step=1 default=0 value=4");

        assertThat(beans.get(DEVICE, "State")).isEqualTo("READY");
        assertThat(beans.get(DEVICE, "state")).isEqualTo(4L);
    }

    @Test
    void textThatSwingWouldRenderAsHtmlGetsALeadingSpace() throws JMException {
        List<Notification> hotplug = beans.listen(ObjectNames.REGISTRY);
        beans.plug("<html>", TestRegistry.WEBCAM.replace("Test Webcam", "<HTML><b>Cam"));
        ObjectName device = name("v4l2:type=Device,node=<html>");

        assertThat(beans.get(device, "Card")).isEqualTo(" <HTML><b>Cam");
        assertThat(beans.server.getMBeanInfo(device).getDescription()).startsWith(" <HTML>");
        assertThat(beans.get(ObjectNames.REGISTRY, "Nodes")).isEqualTo(new String[] {" <html>"});
        assertThat(hotplug.get(0).getMessage()).startsWith(" <html>");
        assertThatThrownBy(() -> beans.set(device, "brightness", 999)).hasMessageStartingWith(" <html>");
    }

    @Test
    void aValueThatStartsWithHtmlGetsALeadingSpaceAndTextHasItExactly() throws JMException {
        beans.plug("video0", TestBeans.ALL_KINDS);

        beans.set(DEVICE, "label", "<html>x");

        assertThat(beans.get(DEVICE, "label")).isEqualTo(" <html>x");
        assertThat(beans.get(control("label"), "Text")).isEqualTo("\"<html>x\"");
    }

    @Test
    void setAttributesReturnsTextThatStartsWithHtmlAsGetAttributeDoes() throws JMException {
        beans.plug("video0", TestBeans.ALL_KINDS);

        assertThat(beans.server.setAttributes(
                        control("label"), new AttributeList(List.of(new Attribute("Value", "<html>x")))))
                .containsExactly(new Attribute("Value", " <html>x"));
        assertThat(beans.server.setAttributes(DEVICE, new AttributeList(List.of(new Attribute("label", "<html>y")))))
                .containsExactly(new Attribute("label", " <html>y"));
    }
}
