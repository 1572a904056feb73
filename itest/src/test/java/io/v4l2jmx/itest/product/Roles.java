package io.v4l2jmx.itest.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.InvalidAttributeValueException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanException;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.ObjectName;

/** Tries every attribute and operation that the beans declare, so that a new one cannot slip past the access rules. */
final class Roles {
    private Roles() {}

    private interface Attempt {
        void run() throws Exception;
    }

    static void assertAccess(Beans beans, boolean mayInquire, boolean mayChange) throws Exception {
        Set<ObjectName> names = beans.query("v4l2:*");
        assertThat(names).hasSizeGreaterThan(30).contains(Beans.name("v4l2:type=Profiles"));
        for (ObjectName name : names) {
            MBeanInfo info = beans.server().getMBeanInfo(name);
            for (MBeanAttributeInfo attribute : info.getAttributes()) {
                String what = name + " " + attribute.getName();
                if (attribute.isReadable()) {
                    assertThat(beans.get(name.toString(), attribute.getName()))
                            .as(what)
                            .isNotNull();
                }
                if (attribute.isWritable()) {
                    Attribute change = new Attribute(attribute.getName(), "1");
                    assertThat(isLetIn(() -> beans.server().setAttribute(name, change)))
                            .as(what)
                            .isEqualTo(mayChange);
                    assertThat(isLetIn(() -> beans.server().setAttributes(name, new AttributeList(List.of(change)))))
                            .as(what)
                            .isEqualTo(mayChange);
                }
            }
            for (MBeanOperationInfo operation : info.getOperations()) {
                String[] arguments = Collections.nCopies(operation.getSignature().length, "x")
                        .toArray(String[]::new);
                boolean allowed = operation.getImpact() == MBeanOperationInfo.INFO ? mayInquire : mayChange;
                assertThat(isLetIn(() -> beans.call(name.toString(), operation.getName(), arguments)))
                        .as(name + " " + operation.getName())
                        .isEqualTo(allowed);
            }
        }
        assertThat(isLetIn(() -> beans.listen("sim-demo"))).as("listening").isTrue();
    }

    /** Tries the operations that Karaf's own rules leave to a viewer, though they write a file or reveal a secret. */
    static void assertAccessToKarafsUnsafeGetters(Beans beans, boolean allowed) throws Exception {
        ObjectName system = Beans.name("org.apache.karaf:type=system,name=root");
        String config = "org.apache.karaf:type=config,name=root";
        ObjectName configAdmin =
                beans.query("osgi.compendium:service=cm,*").iterator().next();
        ObjectName framework =
                beans.query("osgi.core:type=framework,*").iterator().next();
        Map<String, Attempt> attempts = Map.of(
                "dumping the properties to a file",
                () -> beans.server()
                        .invoke(system, "getProperties", new Object[] {false, true}, new String[] {"boolean", "boolean"
                        }),
                "listing a missing configuration",
                () -> beans.call(config, "listProperties", "missing"),
                "reading a missing configuration",
                () -> beans.call(config, "getProperty", "missing", "key"),
                "binding a missing configuration",
                () -> beans.call(configAdmin.toString(), "getPropertiesForLocation", "unbound", "elsewhere"),
                "naming ConfigurationAdmin with its keys in another order",
                () -> beans.call(configAdmin.getCanonicalName(), "getBundleLocation", "missing"),
                "reading the shutdown secret",
                () -> beans.call(framework.toString(), "getProperty", "karaf.shutdown.command"));
        for (Map.Entry<String, Attempt> attempt : attempts.entrySet()) {
            assertThat(isLetIn(attempt.getValue())).as(attempt.getKey()).isEqualTo(allowed);
        }
    }

    static boolean mayCreate(Beans beans) throws Exception {
        return isLetIn(() -> beans.server()
                .createMBean("javax.management.timer.Timer", Beans.name("itest:id=" + UUID.randomUUID())));
    }

    /** A refusal by the bean itself, say of the value, shows that the rules let the call through. */
    private static boolean isLetIn(Attempt attempt) throws Exception {
        try {
            attempt.run();
            return true;
        } catch (InvalidAttributeValueException | MBeanException reachedTheBean) {
            return true;
        } catch (SecurityException refused) {
            return false;
        }
    }
}
