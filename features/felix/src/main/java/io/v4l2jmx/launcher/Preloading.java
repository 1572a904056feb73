package io.v4l2jmx.launcher;

import java.lang.management.ManagementFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;

/** Has another processor set up the slowest parts of the JDK that the bundles need, while Felix starts. */
final class Preloading implements Runnable {
    private Preloading() {}

    static void start() {
        Thread thread = new Thread(new Preloading(), "v4l2-preload");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        try {
            SAXParserFactory.newInstance().newSAXParser();
        } catch (ParserConfigurationException | SAXException reportedLater) {
            // Declarative Services meets the same failure, and logs it.
        }
        ManagementFactory.getPlatformMBeanServer();
    }
}
