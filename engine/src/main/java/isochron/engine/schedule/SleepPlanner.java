package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.SignalKind;
import isochron.api.Sleep;
import isochron.engine.circuit.Stage;
import isochron.engine.circuit.Unit;
import isochron.engine.circuit.Wire;
import isochron.engine.schedule.SleepSchedule.Member;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Works out from the cables, and from what modules declare, whose voices can sleep and which inputs decide it.
 *
 * <p>Those inputs must be known for a block before the modules that sleep by them run. So whatever feeds one runs early and never
 * sleeps, and an input that an oscillator feeds decides nothing.
 */
final class SleepPlanner {
    /** Long enough that a gain which is cut at an audible rate stays open. */
    private static final double PERIOD_SECONDS = 0.05;

    /** Periods are a multiple of this, so that they seldom cut a block. */
    private static final int PERIOD_STEP_FRAMES = 256;

    private final Function<Unit, PlannedModule> planned;
    private final Set<Unit> fedByOscillator = new HashSet<>();
    private final Set<Unit> early = new HashSet<>();

    /** Each before those that feed it. */
    private final Map<Unit, Member> members = new LinkedHashMap<>();

    private final List<OpenVoices> inputs = new ArrayList<>();

    /** @param stages those that run, in order */
    SleepPlanner(List<Stage> stages, Function<Unit, PlannedModule> planned) {
        this.planned = planned;
        for (Stage stage : stages) {
            if (stage.units().stream().anyMatch(unit -> isOscillator(unit) || hasOscillator(cables(unit)))) {
                fedByOscillator.addAll(stage.units());
            }
        }
        List<Stage> backward = new ArrayList<>(stages);
        Collections.reverse(backward);
        backward.forEach(this::enlist);
        backward.forEach(stage -> stage.units().forEach(this::connect));
        new SleepSchedule(List.copyOf(members.values()), List.of(), 0, 1).findAwake(false);
        members.values().forEach(member -> member.sleeps &= member.awake == 0);
        if (members.values().stream().noneMatch(member -> member.sleeps)) {
            members.clear();
            early.clear();
        }
        members.forEach((unit, member) -> planned.apply(unit).joinSleepSchedule(member.sleeps));
    }

    /** Whether a module must run before the schedule's watch. */
    boolean isEarly(Unit unit) {
        return early.contains(unit);
    }

    /** Whether a module must run after the schedule's watch. */
    boolean isLate(Unit unit) {
        return members.containsKey(unit);
    }

    SleepSchedule schedule(int earlyGroups, double synthRate) {
        if (members.isEmpty()) {
            return SleepSchedule.NONE;
        }
        int periodFrames = PERIOD_STEP_FRAMES * (int) Math.ceil(PERIOD_SECONDS * synthRate / PERIOD_STEP_FRAMES);
        return new SleepSchedule(List.copyOf(members.values()), inputs, earlyGroups, periodFrames);
    }

    private void enlist(Stage stage) {
        if (stage.units().stream().anyMatch(early::contains)) {
            early.addAll(stage.units());
            stage.units().forEach(unit -> cables(unit).forEach(cable -> early.add(cable.from())));
            return;
        }
        Unit unit = stage.units().get(0);
        boolean sleeps = maySleep(unit);
        if (stage.isLoop() || !(sleeps || !unit.spec().mutings().isEmpty())) {
            return;
        }
        Member member = new Member(planned.apply(unit).node);
        member.sleeps = sleeps;
        member.isOscillator = sleeps && isOscillator(unit);
        member.taps.addAll(planned.apply(unit).taps);
        for (Input input : unit.spec().inputs()) {
            if (sleeps && input.kind() == SignalKind.GATE && decides(unit, input)) {
                member.gates.add(watch(unit, input));
                member.isSilentUntilGate |= unit.spec()
                        .startingGate()
                        .filter(gate -> gate.name().equals(input.name()))
                        .isPresent();
            }
        }
        // A gate that is not watched could start it unseen.
        member.isSilentUntilGate &= gateCables(unit).allMatch(cable -> decides(unit, cable.input()));
        unit.spec().mutings().stream()
                .filter(muting -> decides(unit, muting.gain()))
                .forEach(muting -> watch(unit, muting.gain()));
        members.put(unit, member);
    }

    private void connect(Unit unit) {
        Member member = members.get(unit);
        for (Wire cable : cables(unit).toList()) {
            Member source = members.get(cable.from());
            if (source != null && member == null) {
                source.isAlwaysHeard = true;
            } else if (source != null && member != null) {
                List<OpenVoices> gains = unit.spec().mutings().stream()
                        .filter(muting ->
                                muting.input().name().equals(cable.input().name()))
                        .map(ModuleSpec.Muting::gain)
                        .filter(gain -> decides(unit, gain))
                        .map(gain -> planned.apply(unit).openVoices(gain))
                        .toList();
                boolean isVoiceForVoice = cable.voices() > 1 && cable.voices() <= unit.voices();
                member.cables.add(new SleepSchedule.Cable(source, gains, isVoiceForVoice));
            }
        }
    }

    private OpenVoices watch(Unit unit, Input input) {
        cables(unit, input).forEach(cable -> early.add(cable.from()));
        OpenVoices voices = planned.apply(unit).openVoices(input);
        if (!inputs.contains(voices)) {
            inputs.add(voices);
        }
        return voices;
    }

    private boolean decides(Unit unit, Input input) {
        return !unit.module().bypassed()
                && cables(unit, input).findAny().isPresent()
                && !hasOscillator(cables(unit, input));
    }

    /** A module would miss a gate that is not watched, unless that comes straight from an oscillator, as a sync does. */
    private boolean maySleep(Unit unit) {
        return unit.module().bypassed()
                || (unit.spec().sleep() != Sleep.NEVER
                        && !unit.spec().alwaysRuns()
                        && gateCables(unit)
                                .allMatch(cable -> decides(unit, cable.input()) || isOscillator(cable.from())));
    }

    private boolean hasOscillator(Stream<Wire> cables) {
        return cables.anyMatch(cable -> fedByOscillator.contains(cable.from()));
    }

    private static boolean isOscillator(Unit unit) {
        return unit.spec().sleep() == Sleep.WITH_OSCILLATORS && !unit.module().bypassed();
    }

    private static Stream<Wire> gateCables(Unit unit) {
        return cables(unit).filter(cable -> cable.input().kind() == SignalKind.GATE);
    }

    private static Stream<Wire> cables(Unit unit, Input input) {
        return cables(unit).filter(cable -> cable.input().name().equals(input.name()));
    }

    private static Stream<Wire> cables(Unit unit) {
        return unit.incoming().stream();
    }
}
