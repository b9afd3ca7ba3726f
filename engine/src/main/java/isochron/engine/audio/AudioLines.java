package isochron.engine.audio;

import isochron.engine.io.SafeText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** Finds a sound device for playing or for capture, and a format that it takes. */
enum AudioLines {
    OUTPUT("output", SourceDataLine.class),
    INPUT("input", TargetDataLine.class);

    /** An open line, not yet started. It is a stand-in if the device that was asked for is not there. */
    record Opened(String device, DataLine line, boolean isStandIn) {}

    /** A line that is idle for this long is dead. A Bluetooth device, or a sound server at rest, can take two seconds. */
    static final long STALLED_AFTER_NANOS = 4_000_000_000L;

    private static final List<Integer> FALLBACK_RATES =
            List.of(48_000, 44_100, 96_000, 88_200, 192_000, 32_000, 24_000, 22_050, 16_000, 8000);
    private static final List<Integer> BITS = List.of(24, 16, 32);

    /** How the JDK names an ALSA card that is used directly, and so taken from every other program. */
    private static final String BARE_CARD = "[plughw:";

    private final String noun;
    private final Class<? extends DataLine> lineClass;

    AudioLines(String noun, Class<? extends DataLine> lineClass) {
        this.noun = noun;
        this.lineClass = lineClass;
    }

    /** By name, in the system's order, which has the default first. */
    Map<String, Mixer> mixers() {
        Map<String, Mixer> mixers = new LinkedHashMap<>();
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            try {
                Mixer mixer = AudioSystem.getMixer(info);
                if (mixer.isLineSupported(new Line.Info(lineClass))) {
                    DeviceNames.add(mixers, info.getName(), mixer);
                }
            } catch (IllegalArgumentException unpluggedSinceListed) {
                // It is not there any more, so it is not listed.
            }
        }
        return mixers;
    }

    /** Opens the device of this name or else the default, in the best format that it takes, with a buffer that can work. */
    Opened open(String wanted, int sampleRate, int bufferFrames) throws LineUnavailableException {
        Map<String, Mixer> mixers = mixers();
        Optional<Map.Entry<String, Mixer>> named = mixers.entrySet().stream()
                .filter(mixer -> mixer.getKey().equals(wanted))
                .findFirst();
        // Taking a bare card while the sound server restarts would keep the server from ever getting it back.
        Map.Entry<String, Mixer> device = named.or(() -> mixers.entrySet().stream()
                        .filter(mixer -> !mixer.getKey().contains(BARE_CARD))
                        .findFirst())
                .orElseThrow(() -> new LineUnavailableException(
                        mixers.isEmpty()
                                ? "no sound " + noun + " was found"
                                : "the system has no default " + noun + "; choose one of "
                                        + String.join(", ", mixers.keySet())));
        for (AudioFormat format : formats(device.getValue(), sampleRate)) {
            Optional<DataLine> line = tryOpen(device.getValue(), format, bufferFrames);
            if (line.isPresent()) {
                return new Opened(device.getKey(), line.get(), named.isEmpty() && !wanted.isEmpty());
            }
        }
        throw new LineUnavailableException(
                describe(device.getKey()) + " is in use by another program, or takes no usual format");
    }

    String describe(String device) {
        return "the " + noun + " \"" + SafeText.line(device) + "\"";
    }

    /** The rate matters most, since changing it restarts the modules; then stereo; then the depth. */
    private List<AudioFormat> formats(Mixer mixer, int sampleRate) {
        Set<Integer> rates = new LinkedHashSet<>(List.of(sampleRate));
        rates.addAll(FALLBACK_RATES);
        List<AudioFormat> formats = new ArrayList<>();
        Set<Integer> channelCounts = channelCounts(mixer);
        for (int rate : rates) {
            for (int channels : channelCounts) {
                for (int bits : BITS) {
                    formats.add(new AudioFormat(rate, bits, channels, true, false));
                    formats.add(new AudioFormat(rate, bits, channels, true, true));
                }
            }
        }
        return formats;
    }

    /** Some interfaces open only with all their channels. */
    private Set<Integer> channelCounts(Mixer mixer) {
        int most = 2;
        for (Line.Info line : this == OUTPUT ? mixer.getSourceLineInfo() : mixer.getTargetLineInfo()) {
            if (line instanceof DataLine.Info data) {
                for (AudioFormat format : data.getFormats()) {
                    most = Math.max(most, format.getChannels());
                }
            }
        }
        return new LinkedHashSet<>(List.of(2, 1, most));
    }

    private Optional<DataLine> tryOpen(Mixer mixer, AudioFormat format, int bufferFrames) {
        DataLine.Info info = new DataLine.Info(lineClass, format);
        if (!mixer.isLineSupported(info)) {
            return Optional.empty();
        }
        try {
            DataLine line = (DataLine) mixer.getLine(info);
            int rate = Math.round(format.getSampleRate());
            int minFrames = this == OUTPUT
                    ? LineDriver.CURRENT.minOutputFrames(rate)
                    : LineDriver.CURRENT.minCaptureFrames(rate);
            int bytes = Math.max(bufferFrames, minFrames) * format.getFrameSize();
            if (line instanceof SourceDataLine speakers) {
                speakers.open(format, bytes);
            } else {
                ((TargetDataLine) line).open(format, bytes);
            }
            return Optional.of(line);
        } catch (LineUnavailableException | IllegalArgumentException refused) {
            // The JDK's devices claim every rate, so only opening one tells.
            return Optional.empty();
        }
    }
}
