package isochron.engine.schedule;

import isochron.api.VoiceRule;
import isochron.api.dsp.VoiceSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which voices of a plan's modules are awake. Voices fall asleep only at the start of a period, counted from the
 * synth's first frame, and wake on the frame on which a gain or a gate opens, so neither depends on where blocks end. Audio
 * thread only, once made.
 */
final class SleepSchedule {
    static final SleepSchedule NONE = new SleepSchedule(List.of(), List.of(), 0, 1);

    /** A module that may sleep, or that can mute one that may. */
    static final class Member {
        final Node node;

        /** Its cables from other members. */
        final List<Cable> cables = new ArrayList<>();

        /** Its gate inputs, which wake it. */
        final List<OpenVoices> gates = new ArrayList<>();

        final List<Tap> taps = new ArrayList<>();
        boolean sleeps;
        boolean isOscillator;

        /** Whether hearing it keeps it awake, or only its gates and its own word do. */
        boolean isSilentUntilGate;

        /** Whether a module that is no member reads it. */
        boolean isAlwaysHeard;

        /** The voices that are to be awake, as {@link #findAwake} left them. */
        long awake;

        /** The voices that stay awake for this period, whatever is heard. */
        long held;

        private long heard;

        Member(Node node) {
            this.node = node;
        }
    }

    /**
     * @param gains the cable has no effect in a voice unless all of these are open
     * @param isVoiceForVoice false if one voice of the cable feeds all, or all are summed
     */
    record Cable(Member source, List<OpenVoices> gains, boolean isVoiceForVoice) {}

    /** How many of the plan's groups must have run before {@link #watch}. They hold all that feeds a gain or a gate. */
    final int earlyGroups;

    private final Member[] members;
    private final OpenVoices[] inputs;
    private final int periodFrames;

    /** For each number of voices, those in which an oscillator that has so many is awake. */
    private final long[] awakeOscillators = new long[VoiceRule.MAX_VOICES + 1];

    /** @param members each before those that feed it */
    SleepSchedule(List<Member> members, List<OpenVoices> inputs, int earlyGroups, int periodFrames) {
        this.members = members.toArray(Member[]::new);
        this.inputs = inputs.toArray(OpenVoices[]::new);
        this.earlyGroups = earlyGroups;
        this.periodFrames = periodFrames;
    }

    /** Takes over from the plan before. What is awake stays so for this period, and wakes what it now needs. */
    void install() {
        for (Member member : members) {
            member.held = member.node.sleep.awake() | tapped(member);
        }
        wakeAt(0);
    }

    /** Before a block that starts at one of the synth's frames: says how many frames it may have. */
    int beginBlock(long now, int frames) {
        if (members.length == 0) {
            return frames;
        }
        int intoPeriod = (int) (now % periodFrames);
        return intoPeriod == 0 && beginPeriod() ? 1 : Math.min(frames, periodFrames - intoPeriod);
    }

    /** Mixes the gains and gates for a block, and has voices wake where those open. */
    void watch(int frames) {
        int frame = OpenVoices.NONE;
        for (OpenVoices input : inputs) {
            frame = Math.min(frame, input.watch(frames));
        }
        while (frame != OpenVoices.NONE) {
            int next = OpenVoices.NONE;
            for (OpenVoices input : inputs) {
                next = Math.min(next, input.openUpTo(frame));
            }
            wakeAt(frame);
            frame = next;
        }
    }

    /** Says whether a voice falls asleep. */
    private boolean beginPeriod() {
        for (OpenVoices input : inputs) {
            input.beginPeriod();
        }
        for (Member member : members) {
            member.held = member.sleeps ? member.node.sleep.refusing() | tapped(member) : 0;
        }
        wakeAt(0);
        boolean fallsAsleep = false;
        for (Member member : members) {
            fallsAsleep |= member.node.sleep.sleepAllBut(member.awake);
        }
        return fallsAsleep;
    }

    private static long tapped(Member member) {
        long voices = 0;
        for (int i = 0; i < member.taps.size(); i++) {
            voices |= member.taps.get(i).awakeVoices();
        }
        return voices;
    }

    private void wakeAt(int frame) {
        findAwake(true);
        for (Member member : members) {
            member.node.sleep.wakeAt(frame, member.awake);
        }
    }

    /**
     * Follows what is heard back up the cables. An oscillator that wakes with another needs its own sources, hence the loop.
     *
     * @param readsInputs false to take every gain and gate as shut, on a schedule that is not playing
     */
    void findAwake(boolean readsInputs) {
        Arrays.fill(awakeOscillators, 0);
        boolean hasGrown;
        do {
            hasGrown = false;
            for (Member member : members) {
                member.heard = member.isAlwaysHeard ? VoiceSets.EVERY : 0;
            }
            for (Member member : members) {
                int voices = member.node.setup.voices();
                member.awake = needed(member, readsInputs) & VoiceSets.all(voices);
                if (member.isOscillator) {
                    hasGrown |= (member.awake & ~awakeOscillators[voices]) != 0;
                    member.awake |= awakeOscillators[voices];
                    awakeOscillators[voices] = member.awake;
                }
                hearSources(member, readsInputs);
            }
        } while (hasGrown);
    }

    private static long needed(Member member, boolean readsInputs) {
        if (!member.sleeps) {
            return VoiceSets.EVERY;
        }
        long voices = member.held | (member.isSilentUntilGate ? 0 : member.heard);
        for (int i = 0; readsInputs && i < member.gates.size(); i++) {
            voices |= member.gates.get(i).voices();
        }
        return voices;
    }

    private static void hearSources(Member member, boolean readsInputs) {
        for (int i = 0; i < member.cables.size(); i++) {
            Cable cable = member.cables.get(i);
            long voices = member.awake;
            for (int gain = 0; gain < cable.gains().size(); gain++) {
                voices &= readsInputs ? cable.gains().get(gain).voices() : 0;
            }
            cable.source().heard |= cable.isVoiceForVoice() ? voices : VoiceSets.everyIfAny(voices);
        }
    }
}
