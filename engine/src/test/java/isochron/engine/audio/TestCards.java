package isochron.engine.audio;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.spi.MixerProvider;

/** Sound cards that Java Sound lists before real ones. Like the JDK's, each claims any format and opens with one. */
public final class TestCards extends MixerProvider {
    static final List<Card> PLUGGED = new CopyOnWriteArrayList<>();

    static Card plug(String name, AudioFormat format) {
        Card card = new Card(name, format);
        PLUGGED.add(card);
        return card;
    }

    @Override
    public Mixer.Info[] getMixerInfo() {
        return PLUGGED.stream().map(card -> card.info).toArray(Mixer.Info[]::new);
    }

    @Override
    public Mixer getMixer(Mixer.Info info) {
        return PLUGGED.stream()
                .filter(card -> card.info.equals(info))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new)
                .mixer();
    }

    static final class Card {
        final ByteArrayOutputStream played = new ByteArrayOutputStream();
        volatile boolean isOpen;
        volatile boolean isDry;
        volatile boolean isStalled;

        private final Mixer.Info info;
        private final AudioFormat format;
        private volatile int bufferBytes;

        Card(String name, AudioFormat format) {
            info = new Mixer.Info(name, "Isochron", "A sound card for tests", "1") {};
            this.format = format;
        }

        private Mixer mixer() {
            return answering(Mixer.class, (method, arguments) -> switch (method) {
                case "isLineSupported" -> ((Line.Info) arguments[0]).getLineClass() == SourceDataLine.class;
                case "getSourceLineInfo" -> new Line.Info[] {new DataLine.Info(SourceDataLine.class, format)};
                case "getLine" -> answering(SourceDataLine.class, this::answerForLine);
                default -> new UnsupportedOperationException(method);
            });
        }

        private Object answerForLine(String method, Object[] arguments) {
            return switch (method) {
                case "open" -> open((AudioFormat) arguments[0], (Integer) arguments[1]);
                case "getFormat" -> format;
                case "getBufferSize" -> bufferBytes;
                case "available" -> isDry ? bufferBytes : bufferBytes / 2;
                case "write" -> write((byte[]) arguments[0], (Integer) arguments[2]);
                case "start" -> null;
                case "close" -> {
                    isOpen = false;
                    yield null;
                }
                default -> new UnsupportedOperationException(method);
            };
        }

        private Object open(AudioFormat asked, int bytes) {
            if (!asked.matches(format) || isStalled) {
                return new LineUnavailableException("line with format " + asked + " not supported.");
            }
            bufferBytes = bytes;
            isOpen = true;
            return null;
        }

        private int write(byte[] bytes, int length) {
            do {
                LockSupport.parkNanos((long) (1e9 * length / format.getFrameSize() / format.getFrameRate()));
            } while (isStalled && isOpen);
            if (!isOpen || !PLUGGED.contains(this)) {
                return 0;
            }
            played.write(bytes, 0, length);
            return length;
        }

        /** These interfaces have fifty methods, and a player uses ten. An answer that is an exception is thrown. */
        private static <T> T answering(Class<T> type, BiFunction<String, Object[], Object> answers) {
            return type.cast(Proxy.newProxyInstance(
                    TestCards.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                        Object answer = answers.apply(method.getName(), arguments);
                        if (answer instanceof Exception failure) {
                            throw failure;
                        }
                        return answer;
                    }));
        }
    }
}
