package io.v4l2jmx.linux;

import io.v4l2jmx.linux.abi.Defines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One instance of a file in /dev. A replug creates a new inode, however quickly it happens.
 *
 * @param path the file
 * @param inode distinguishes the file from an earlier one with the same name
 * @param characterDevice whether it is a character device; no other file is opened
 * @param number its major and minor number, as sysfs writes them
 * @param sysfsInode distinguishes the device from an earlier one when /dev is static and the file does not change
 */
record DeviceFile(Path path, Object inode, boolean characterDevice, String number, Object sysfsInode) {
    /** Reads the file's attributes. Returns empty if the file no longer exists. */
    static Optional<DeviceFile> stat(Path path, Sysfs sysfs) {
        try {
            Map<String, Object> stat = Files.readAttributes(path, "unix:fileKey,mode,rdev");
            int mode = (Integer) Objects.requireNonNull(stat.get("mode"));
            long device = (Long) Objects.requireNonNull(stat.get("rdev"));
            String number = ((device >> 8) & 0xfff) + ":" + ((device & 0xff) | ((device >> 12) & 0xfff00));
            return Optional.of(new DeviceFile(
                    path,
                    Objects.requireNonNull(stat.get("fileKey")),
                    (mode & Defines.S_IFMT) == Defines.S_IFCHR,
                    number,
                    sysfs.inodeOf(number)));
        } catch (IOException vanished) {
            return Optional.empty();
        }
    }

    String name() {
        return path.getFileName().toString();
    }
}
