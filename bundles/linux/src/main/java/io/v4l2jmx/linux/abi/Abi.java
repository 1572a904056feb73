package io.v4l2jmx.linux.abi;

import java.util.Optional;

/** The ways in which the supported machines lay out a struct. All are little-endian. */
public enum Abi {
    X86_64(8, 8),
    AARCH64(8, 8),
    RISCV64(8, 8),
    LOONGARCH64(8, 8),
    ARMHF(4, 8),
    I386(4, 4);

    private final int pointerSize;
    private final int int64Alignment;

    Abi(int pointerSize, int int64Alignment) {
        this.pointerSize = pointerSize;
        this.int64Alignment = int64Alignment;
    }

    /**
     * Returns the ABI for a JVM's {@code os.arch}. The JVM's architecture counts, not the kernel's, since a 32-bit JVM
     * may run on a 64-bit kernel.
     */
    public static Optional<Abi> of(String osArch) {
        return switch (osArch) {
            case "amd64", "x86_64" -> Optional.of(X86_64);
            case "aarch64" -> Optional.of(AARCH64);
            case "riscv64" -> Optional.of(RISCV64);
            case "loongarch64" -> Optional.of(LOONGARCH64);
            case "arm", "aarch32" -> Optional.of(ARMHF);
            case "x86", "i386", "i486", "i586", "i686" -> Optional.of(I386);
            default -> Optional.empty();
        };
    }

    /** Returns the bytes in a pointer, and in a C {@code long}. */
    public int pointerSize() {
        return pointerSize;
    }

    int int64Alignment() {
        return int64Alignment;
    }
}
