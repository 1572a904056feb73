package io.v4l2jmx.itest.benchmark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/**
 * Felix with SCR and a loaded JNA, taken from the product's jar, and nothing of ours. With the argument {@code floor},
 * it also does what any such product must: it starts Configuration Admin, logging and the MBean server, and has SCR
 * parse one component.
 */
public final class EmptyFelix {
    private EmptyFelix() {}

    public static void main(String[] arguments) throws Exception {
        Framework felix = new FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        Files.createTempDirectory("felix").toString(),
                        "felix.service.urlhandlers",
                        "false"));
        felix.start();
        Bundle last = felix;
        for (String name : List.of(
                "org.osgi.util.function",
                "org.osgi.util.promise",
                "org.osgi.service.component",
                "org.apache.felix.scr",
                "jna")) {
            last = start(felix, name);
        }
        last.loadClass("com.sun.jna.NativeLibrary")
                .getMethod("getInstance", String.class)
                .invoke(null, "c");
        if (List.of(arguments).contains("floor")) {
            start(felix, "org.apache.felix.configadmin");
            Bundle logging = install(felix, "slf4j-api");
            start(felix, "slf4j-simple");
            logging.loadClass("org.slf4j.LoggerFactory")
                    .getMethod("getLogger", String.class)
                    .invoke(null, "floor");
            felix.getBundleContext()
                    .installBundle("component", bundleWithDisabledComponent())
                    .start();
            ManagementFactory.getPlatformMBeanServer();
        }
        System.out.println("jconsole");
        felix.waitForStop(0);
    }

    private static Bundle install(Framework felix, String name) throws BundleException {
        return felix.getBundleContext()
                .installBundle(name, EmptyFelix.class.getResourceAsStream("/bundles/" + name + ".jar"));
    }

    private static Bundle start(Framework felix, String name) throws BundleException {
        Bundle bundle = install(felix, name);
        bundle.start();
        return bundle;
    }

    private static InputStream bundleWithDisabledComponent() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Service-Component", "component.xml");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            jar.putNextEntry(new JarEntry("component.xml"));
            jar.write("""
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="floor" enabled="false">
                      <implementation class="java.lang.Object"/>
                    </scr:component>
                    """.getBytes(StandardCharsets.UTF_8));
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }
}
