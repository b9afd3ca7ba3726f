package isochron.classic;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import isochron.classic.filter.Filter;
import isochron.classic.mixing.Mixer;
import isochron.classic.mixing.Vca;
import isochron.classic.modulator.Adsr;
import isochron.classic.oscillator.Oscillator;
import isochron.classic.oscillator.SuperSaw;
import java.util.List;

/** Lists the {@code classic.*} modules for {@link java.util.ServiceLoader}. */
public final class ClassicModules implements ModuleCollection {
    @Override
    public List<ModuleType> types() {
        return List.of(new Oscillator(), new SuperSaw(), new Filter(), new Adsr(), new Vca(), new Mixer());
    }
}
