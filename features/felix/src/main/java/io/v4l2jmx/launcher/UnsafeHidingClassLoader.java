package io.v4l2jmx.launcher;

import java.net.URL;
import java.net.URLClassLoader;

/**
 * Felix 7 uses sun.misc.Unsafe as it loads, which Java 24 and later report with four lines of warning that no
 * manifest can turn off. Felix does without it if the class is missing, so the jar is loaded again with that hidden.
 */
final class UnsafeHidingClassLoader extends URLClassLoader {
    private static final int FIRST_JAVA_THAT_WARNS = 24;

    private UnsafeHidingClassLoader() {
        super(new URL[] {Main.class.getProtectionDomain().getCodeSource().getLocation()}, getPlatformClassLoader());
    }

    static boolean isNeeded() {
        return Runtime.version().feature() >= FIRST_JAVA_THAT_WARNS
                && getSystemClassLoader().equals(Main.class.getClassLoader());
    }

    static void rerun(String[] arguments) throws ReflectiveOperationException {
        new UnsafeHidingClassLoader()
                .loadClass(Main.class.getName())
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.equals("sun.misc.Unsafe")) {
            throw new ClassNotFoundException(name);
        }
        return super.loadClass(name, resolve);
    }
}
