package isochron.engine.audio;

import isochron.engine.io.SafeText;
import java.util.Map;

/** Keeps devices of one model apart. */
final class DeviceNames {
    private DeviceNames() {}

    /** Adds a device under its name, with a number after it if that is taken. */
    static <T> void add(Map<String, T> devices, String name, T device) {
        String plain = SafeText.line(name.strip());
        String unique = plain;
        for (int number = 2; devices.containsKey(unique); number++) {
            unique = plain + " (" + number + ")";
        }
        devices.put(unique, device);
    }
}
