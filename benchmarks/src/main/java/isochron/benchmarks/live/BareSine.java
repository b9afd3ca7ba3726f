package isochron.benchmarks.live;

import isochron.testing.PulseServer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;

/** The least that a Java program can do to make a sound. Its dropouts are the machine's, and no program's fault. */
final class BareSine {
    private static final AudioFormat FORMAT = new AudioFormat(PulseServer.RATE, 16, 2, true, false);
    private static final double RADIANS_PER_FRAME = 2 * Math.PI * 440 / PulseServer.RATE;
    private static final int AMPLITUDE = 3000;

    private BareSine() {}

    /** Takes the seconds, the buffer's frames and a name. It writes, and counts and recovers from dropouts, as the player does. */
    @SuppressWarnings("ThreadPriorityCheck") // The same as the audio thread has.
    public static void main(String[] arguments) throws IOException, LineUnavailableException, InterruptedException {
        Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
        int bufferFrames = Integer.parseInt(arguments[1]);
        int blockFrames = Math.min(256, bufferFrames / 4);
        int[] nanos = new int[(int) (Long.parseLong(arguments[0]) * PulseServer.RATE / blockFrames)];
        ByteBuffer block =
                ByteBuffer.allocate(blockFrames * FORMAT.getFrameSize()).order(ByteOrder.LITTLE_ENDIAN);
        try (SourceDataLine line = AudioSystem.getSourceDataLine(FORMAT)) {
            line.open(FORMAT, bufferFrames * FORMAT.getFrameSize());
            byte[] silence = new byte[line.getBufferSize()];
            MeasuredInterval interval = MeasuredInterval.awaitStart();
            line.write(silence, 0, silence.length);
            line.start();
            long dropouts = 0;
            long frame = 0;
            for (int i = 0; i < nanos.length; i++) {
                long began = System.nanoTime();
                for (block.clear(); block.hasRemaining(); frame++) {
                    short sample = (short) (AMPLITUDE * Math.sin(RADIANS_PER_FRAME * frame));
                    block.putShort(sample).putShort(sample);
                }
                nanos[i] = (int) (System.nanoTime() - began);
                int free = line.available();
                for (; free < block.capacity(); free = line.available()) {
                    Thread.sleep(1);
                }
                if (free >= silence.length) {
                    dropouts++;
                    line.write(silence, 0, silence.length - block.capacity());
                }
                line.write(block.array(), 0, block.capacity());
            }
            Arrays.sort(nanos);
            interval.report(
                    arguments[2],
                    (double) blockFrames / PulseServer.RATE,
                    fraction -> 1e-9 * nanos[(int) Math.ceil(fraction * nanos.length) - 1],
                    dropouts);
        }
    }
}
