package isochron.engine.circuit;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.SignalKind;
import isochron.api.VoiceRule;
import isochron.engine.catalog.Catalog;
import isochron.engine.keys.KeysBlock;
import isochron.engine.patch.PatchModule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A module that can run, wherever in the subpatches it was. It does not change once its circuit is built. */
public final class Unit {
    /** By id before path, so that grouping modules into a subpatch changes no sample. */
    static final Comparator<Unit> ORDER = Comparator.comparing((Unit unit) -> unit.module.id())
            .thenComparingInt(unit -> unit.path.length())
            .thenComparing(Unit::path);

    private final String path;
    private final Catalog.Entry entry;
    private final ModuleSpec spec;
    private PatchModule module;

    final List<Wire> incoming = new ArrayList<>();
    final List<Wire> outgoing = new ArrayList<>();
    int voices = 1;
    int stage;
    int order;

    /** How many modules of the same id, in other subpatches, come before this one. */
    int namesakes;

    Unit(String path, PatchModule module, Catalog.Entry entry, ModuleSpec spec) {
        this.path = path;
        this.module = module;
        this.entry = entry;
        this.spec = spec.type().equals(KeysBlock.TYPE) ? spec.with(KeysBlock.SMOOTH_VELOCITY) : spec;
    }

    /** The ids of the subpatches round the module, and then its own, joined by slashes. */
    public String path() {
        return path;
    }

    /** The module, with the knobs and controllers that the subpatches round it have set. */
    public PatchModule module() {
        return module;
    }

    public Catalog.Entry entry() {
        return entry;
    }

    public ModuleSpec spec() {
        return spec;
    }

    /** The cables into the module, in the order in which they are summed. */
    public List<Wire> incoming() {
        return Collections.unmodifiableList(incoming);
    }

    /** The seed of the module's noise: from its id, but different in each copy of a subpatch. */
    public long seed() {
        return module.id().hashCode() + ((long) namesakes << Integer.SIZE);
    }

    public int voices() {
        return voices;
    }

    public int voices(Output output) {
        return output.isMono() ? 1 : voices;
    }

    /** The voices of the widest cable into an input, or 0. */
    public int voices(Input input) {
        int widest = 0;
        for (Wire wire : incoming) {
            if (wire.input().name().equals(input.name())) {
                widest = Math.max(widest, wire.voices());
            }
        }
        return widest;
    }

    void override(PatchModule changed) {
        module = changed;
    }

    /** Applies the spec's rule to the cables as they are now. */
    void widen() {
        int wanted = spec.voiceRule().voices(new VoiceRule.Widths() {
            @Override
            public int of(Input input) {
                return voices(input);
            }

            @Override
            public int widest() {
                return widestCable();
            }
        });
        // Sound can be summed into fewer voices on its way round a bypassed module, but the pitches of a chord cannot.
        if (module.bypassed()
                && spec.bypasses().stream().anyMatch(route -> route.to().kind() == SignalKind.PITCH)) {
            wanted = Math.max(wanted, widestCable());
        }

        voices = Math.max(voices, Math.min(wanted, VoiceRule.MAX_VOICES));
    }

    private int widestCable() {
        return incoming.stream().mapToInt(Wire::voices).max().orElse(1);
    }

    @Override
    public String toString() {
        return path;
    }
}
