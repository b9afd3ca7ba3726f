package isochron.engine.audio;

import java.lang.reflect.Proxy;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;

/** A line that keeps a system's period and its rules for an underrun, as the JDK's sources have them, in a time of its own. */
final class SimulatedLine implements PollingClock {
    private static final long SERVICE_NANOS = 400_000_000;
    private static final int FRAME_BYTES = 4;

    /** The frames, since the start, in which the system had nothing to play. */
    long missedFrames;

    int flushes;

    private final LineDriver driver;
    private final AudioFormat format;
    private final int bufferFrames;
    private final int periodFrames;
    private long now;
    private long nextPeriodNanos;
    private int queuedFrames;
    private boolean isStarted;

    /** DirectSound's cursor has passed the data, and the JDK has not noticed. */
    private boolean isOvertaken;

    SimulatedLine(LineDriver driver, int sampleRate, int bufferFrames) {
        this.driver = driver;
        this.bufferFrames = bufferFrames;
        format = new AudioFormat(sampleRate, 16, 2, true, false);
        periodFrames = switch (driver) {
            case ALSA -> bufferFrames / 2;
            case DIRECT_SOUND -> sampleRate / 100;
            case CORE_AUDIO -> 512 * sampleRate / 44_100; // The device may run at a lower rate than the line.
        };
    }

    /** A Bluetooth device takes this long to ask for its first period. */
    SimulatedLine wakingAfter(long millis) {
        nextPeriodNanos = millis * 1_000_000;
        return this;
    }

    SourceDataLine line() {
        return (SourceDataLine) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SourceDataLine.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getFormat" -> format;
                    case "getBufferSize" -> bufferFrames * FRAME_BYTES;
                    case "available" -> freeFrames() * FRAME_BYTES;
                    case "write" -> write((Integer) arguments[2] / FRAME_BYTES) * FRAME_BYTES;
                    case "start" -> {
                        isStarted = true;
                        yield null;
                    }
                    case "flush" -> {
                        queuedFrames = 0;
                        isOvertaken = false;
                        yield flushes++;
                    }
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void sleep(long millis) {
        for (long end = now + millis * 1_000_000; now < end; now += 100_000) {
            if (isStarted && now >= nextPeriodNanos) {
                nextPeriodNanos += (long) (1e9 * periodFrames / format.getSampleRate());
                missedFrames += Math.max(0, periodFrames - queuedFrames);
                isOvertaken |= driver == LineDriver.DIRECT_SOUND && queuedFrames < periodFrames;
                queuedFrames = Math.max(0, queuedFrames - periodFrames);
            }
            isOvertaken &= now % SERVICE_NANOS != 0;
        }
    }

    private int freeFrames() {
        return isOvertaken ? 0 : bufferFrames - queuedFrames;
    }

    private int write(int frames) {
        for (int left = frames; left > 0; ) {
            int taken = Math.min(left, freeFrames());
            queuedFrames += taken;
            left -= taken;
            sleep(left > 0 ? 1 : 0);
        }
        return frames;
    }
}
