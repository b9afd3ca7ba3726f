package isochron.engine.core;

import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.api.Status;
import isochron.engine.command.Command;
import isochron.engine.command.CommandReader;
import isochron.engine.dsp.Ramp;
import isochron.engine.keys.KeysBlock;
import isochron.engine.midi.Midi;
import isochron.engine.tuning.Tuning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The running {@link MidiIn}: it decides which voice plays which key. */
final class VoiceAllocator extends MidiProcessor {
    private final Tuning tuning;
    private final int listensTo;
    private final boolean isLegato;
    private final boolean isMpe;
    private final double bendSemitones;
    private final double sampleRate;
    private final int smoothingFrames;
    private final Voice[] voices;

    // Not final, because they are taken from the processor that this one replaces.
    private Channels channels = new Channels();
    private Parts parts = new Parts();
    private CommandReader commands = new CommandReader();
    private HeldKeys held = new HeldKeys();
    private SmoothedController mod;
    private Ramp wheel = new Ramp(0);
    private int wheelChannel = 1;

    /** Counts messages, to tell which voice has waited longest. */
    private long now;

    private double glideSeconds;
    private boolean hasDrumKeys;

    VoiceAllocator(Setup setup, Tuning tuning) {
        this.tuning = tuning;
        listensTo = channel(setup.settings());
        isLegato = setup.get(MidiIn.MODE).equals(MidiIn.LEGATO);
        isMpe = setup.get(MidiIn.MPE);
        bendSemitones = setup.get(MidiIn.BEND_RANGE);
        sampleRate = setup.sampleRate();
        smoothingFrames = SmoothedController.smoothingFrames(sampleRate);
        mod = new SmoothedController(Midi.MOD_WHEEL, 0, sampleRate);
        voices = new Voice[setup.voices()];
        Arrays.setAll(voices, voice -> new Voice(sampleRate));
        channels.configure(bendSemitones, isMpe);
        // Lifting a key that is up does nothing, but loads the classes that the first note would otherwise wait for.
        receive(Midi.NOTE_OFF, 0, 0, 0);
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        if (!(previous instanceof VoiceAllocator old)) {
            return;
        }
        System.arraycopy(old.voices, 0, voices, 0, Math.min(voices.length, old.voices.length));
        channels = old.channels;
        parts = old.parts;
        commands = old.commands;
        held = old.held;
        mod = old.mod;
        wheel = old.wheel;
        wheelChannel = old.wheelChannel;
        now = old.now;
        channels.configure(bendSemitones, isMpe);
        for (int i = held.size() - 1; i >= 0; i--) {
            if (!plays(held.key(i))) {
                held.removeAt(i);
            }
        }
        for (Voice voice : voices) {
            if (voice.key() != Key.NONE && plays(voice.key())) {
                voice.retune(pitch(voice.key()));
            } else {
                voice.end(now);
            }
        }
        settle();
    }

    @Override
    public Status status() {
        return Status.note(tuning.description());
    }

    @Override
    void prepareFor(PolyBlock block, int frame) {
        hasDrumKeys = block instanceof KeysBlock keys && keys.hasDrumKeys();
        glideSeconds = block.read(MidiIn.GLIDE)[0][frame];
    }

    @Override
    void receive(int status, int data1, int data2, int source) {
        now++;
        int channel = Midi.channel(status);
        switch (Midi.command(status)) {
            case Midi.NOTE_ON, Midi.NOTE_OFF -> {
                int key = Key.of(source, channel, data1);
                if (Midi.isNoteOff(status, data2)) {
                    lift(key);
                } else if (plays(key)) {
                    press(key, data2);
                }
            }
            case Midi.KEY_PRESSURE -> {
                Voice voice = voiceOf(Key.of(source, channel, data1));
                if (voice != null) {
                    voice.press((double) data2 / Midi.MAX_DATA);
                }
            }
            case Midi.CONTROL_CHANGE -> control(status, data1, data2, source);
            case Midi.PITCH_BEND, Midi.CHANNEL_PRESSURE -> {
                channels.receive(status, data1, data2, source);
                if (Midi.command(status) == Midi.PITCH_BEND && hears(channel) && !channels.isMember(channel)) {
                    wheelChannel = channel;
                }
            }
            default -> {
                mod.receiveSystem(status, data1, source);
                Command command = commands.read(status, data1, data2, source);
                if (command != null) {
                    execute(command, data2, source);
                } else if (status == Midi.RESET) {
                    forget(source);
                } else {
                    return;
                }
            }
        }
        settle();
    }

    @Override
    void write(PolyBlock block, int from, int to) {
        Voice.write(voices, block, from, to);
        mod.fill(block.write(MidiIn.MOD)[0], from, to);
        wheel.fill(block.write(MidiIn.BEND)[0], from, to);
    }

    private void execute(Command command, int index, int source) {
        switch (command) {
            case RESET -> forget(source);
            case FINISH_GLIDES -> wheel.finish();
            case RETUNE -> {
                for (Voice voice : voices) {
                    if (voice.key() != Key.NONE && plays(voice.key())) {
                        voice.retune(pitch(voice.key()));
                    }
                }
            }
            default -> parts.execute(command, commands.address(), index, commands.value(), source);
        }
    }

    /** The keys of a drum part are not pitches, so only a module that is set to its channel hears it. */
    private boolean hears(int channel) {
        if (listensTo == ALL_CHANNELS) {
            return channels.isMember(channel) || !parts.isDrums(channel, hasDrumKeys && channel == Midi.DRUM_CHANNEL);
        }
        return listensTo == channel || listensTo == channels.manager(channel);
    }

    private double pitch(int key) {
        int part = channels.manager(Key.channel(key));
        return parts.pitch(part, channels.tuningProgram(part), Key.note(key), tuning.pitch(Key.note(key)));
    }

    private boolean plays(int key) {
        return hears(Key.channel(key)) && tuning.isMapped(Key.note(key));
    }

    private void press(int key, int velocity) {
        held.press(key, velocity);
        int source = Key.source(key);
        int channel = Key.channel(key);
        int named = parts.portamentoControl(channel);
        Voice sliding = named < 0 ? null : voiceOf(Key.of(source, channel, named));
        Voice same = voiceOf(key);
        if (sliding != null
                && sliding.phase() != Voice.Phase.FREE
                && (same == null || same.phase() == Voice.Phase.FREE)) {
            // Controller 84 ties the note that it names to this one, if that sounds.
            if (same != null) {
                same.giveUpKey();
            }
            held.remove(sliding.key());
            sliding.slideTo(key, Double.NaN, pitch(key), glideFrames(channel), now);
        } else {
            play(same != null ? same : mostExpendable(), key, velocity);
        }
        parts.played(channel, Key.note(key), source);
    }

    private void play(Voice voice, int key, int velocity) {
        int channel = Key.channel(key);
        boolean isNamed = parts.portamentoControl(channel) >= 0;
        boolean isTied = isLegato && voice.phase() == Voice.Phase.DOWN && voice.key() != key;
        // A single voice is already where its last note was, or on its way there.
        int start = voices.length > 1 || isNamed ? parts.portamentoStart(channel) : -1;
        double startPitch = start >= 0 && tuning.isMapped(start) ? pitch(key - Key.note(key) + start) : Double.NaN;
        voice.slideTo(key, startPitch, pitch(key), isLegato && !isTied && !isNamed ? 0 : glideFrames(channel), now);
        if (!isTied) {
            voice.attack(velocity);
        }
    }

    private int glideFrames(int channel) {
        return (int) Math.round(parts.portamentoSeconds(channel, glideSeconds) * sampleRate);
    }

    private void lift(int key) {
        held.remove(key);
        Voice voice = voiceOf(key);
        if (voice != null && !returnsToHeldKey(voice)) {
            voice.lift();
        }
    }

    /** A single voice whose key has gone plays the newest key that is still down. */
    private boolean returnsToHeldKey(Voice voice) {
        int newest = held.size() - 1;
        if (voices.length > 1 || newest < 0 || voice.phase() != Voice.Phase.DOWN) {
            return false;
        }
        play(voice, held.key(newest), held.velocity(newest));
        return true;
    }

    private void control(int status, int controller, int value, int source) {
        int channel = Midi.channel(status);
        parts.control(channel, controller, value, source);
        boolean hadSostenuto = channels.hasSostenuto(channel);
        channels.receive(status, controller, value, source);
        if (hears(channel)) {
            mod.receive(channel, controller, value, source);
        }
        if (!hadSostenuto && channels.hasSostenuto(channel)) {
            for (Voice voice : voices) {
                if (governs(channel, voice.key())) {
                    voice.latch();
                }
            }
        }
        if (controller == Midi.RESET_CONTROLLERS) {
            for (Voice voice : voices) {
                if (governs(channel, voice.key())) {
                    voice.press(0);
                }
            }
        }
        endRezonedNotes();
        // The mode messages, which follow all-notes-off in number, imply it.
        if (controller == Midi.ALL_SOUND_OFF || controller >= Midi.ALL_NOTES_OFF) {
            liftAll(channel, controller == Midi.ALL_SOUND_OFF);
        }
    }

    private void endRezonedNotes() {
        for (int i = held.size() - 1; i >= 0; i--) {
            if (channels.wasRezoned(Key.channel(held.key(i)))) {
                held.removeAt(i);
            }
        }
        for (Voice voice : voices) {
            if (voice.key() != Key.NONE && channels.wasRezoned(Key.channel(voice.key())) && !returnsToHeldKey(voice)) {
                voice.end(now);
            }
        }
    }

    private void liftAll(int channel, boolean despitePedals) {
        for (int i = held.size() - 1; i >= 0; i--) {
            if (governs(channel, held.key(i))) {
                held.removeAt(i);
            }
        }
        for (Voice voice : voices) {
            if (governs(channel, voice.key())) {
                if (despitePedals) {
                    voice.end(now);
                } else if (!returnsToHeldKey(voice)) {
                    voice.lift();
                }
            }
        }
    }

    private void forget(int source) {
        channels.forget(source);
        parts.forget(source);
        for (int i = held.size() - 1; i >= 0; i--) {
            if (Key.source(held.key(i)) == source) {
                held.removeAt(i);
            }
        }
        for (Voice voice : voices) {
            if (voice.key() != Key.NONE && Key.source(voice.key()) == source && !returnsToHeldKey(voice)) {
                voice.end(now);
            }
        }
    }

    private boolean governs(int channel, int key) {
        return key != Key.NONE && (Key.channel(key) == channel || channels.manager(Key.channel(key)) == channel);
    }

    private void settle() {
        for (Voice voice : voices) {
            voice.follow(channels, parts, now);
        }
        wheel.moveTo(channels.wheel(wheelChannel), smoothingFrames);
    }

    /** A key keeps its voice through the release, as a piano's does its string, so no two voices have one key. */
    private @Nullable Voice voiceOf(int key) {
        for (Voice voice : voices) {
            if (voice.key() == key) {
                return voice;
            }
        }
        return null;
    }

    private Voice mostExpendable() {
        Voice best = voices[0];
        for (Voice voice : voices) {
            best = voice.yieldsBefore(best) ? voice : best;
        }
        return best;
    }
}
