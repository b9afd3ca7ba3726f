package isochron.classic;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import isochron.classic.control.Comparator;
import isochron.classic.control.Logic;
import isochron.classic.control.Macro;
import isochron.classic.control.Range;
import isochron.classic.control.Slew;
import isochron.classic.effect.Chorus;
import isochron.classic.effect.Compressor;
import isochron.classic.effect.Delay;
import isochron.classic.effect.Reverb;
import isochron.classic.filter.Filter;
import isochron.classic.filter.Ladder;
import isochron.classic.mixing.Crossfader;
import isochron.classic.mixing.Mixer;
import isochron.classic.mixing.Vca;
import isochron.classic.modulator.Adsr;
import isochron.classic.modulator.Follower;
import isochron.classic.modulator.Lfo;
import isochron.classic.modulator.SampleHold;
import isochron.classic.oscillator.FmOperator;
import isochron.classic.oscillator.NoiseSource;
import isochron.classic.oscillator.Oscillator;
import isochron.classic.oscillator.SuperSaw;
import isochron.classic.sequencing.Arpeggiator;
import isochron.classic.sequencing.Clock;
import isochron.classic.sequencing.Divider;
import isochron.classic.sequencing.Quantizer;
import isochron.classic.sequencing.Sequencer;
import isochron.classic.shaper.RingModulator;
import isochron.classic.shaper.Saturator;
import isochron.classic.shaper.Wavefolder;
import isochron.classic.voices.Merge;
import isochron.classic.voices.Split;
import isochron.classic.voices.Sum;
import isochron.classic.voices.Unison;
import java.util.List;

/** Lists the {@code classic.*} modules for {@link java.util.ServiceLoader}. */
public final class ClassicModules implements ModuleCollection {
    @Override
    public List<ModuleType> types() {
        return List.of(
                new Oscillator(),
                new SuperSaw(),
                new FmOperator(),
                new NoiseSource(),
                new Filter(),
                new Ladder(),
                new Wavefolder(),
                new Saturator(),
                new RingModulator(),
                new Adsr(),
                new Lfo(),
                new Follower(),
                new SampleHold(),
                new Macro(),
                new Vca(),
                new Mixer(),
                new Crossfader(),
                new Delay(),
                new Chorus(),
                new Reverb(),
                new Compressor(),
                new Clock(),
                new Divider(),
                new Sequencer(),
                new Arpeggiator(),
                new Quantizer(),
                new Slew(),
                new Range(),
                new Comparator(),
                new Logic(),
                new Unison(),
                new Split(),
                new Merge(),
                new Sum());
    }
}
