package isochron.engine.circuit;

import isochron.api.Input;
import isochron.api.dsp.Signals;
import isochron.engine.circuit.PortTable.End;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/**
 * Where a cable into an input ends up: at a module's own input, or through subpatches at one or more inner ones. Routes share
 * their branches, so that nesting takes no more memory than the file.
 *
 * @param first the first of the inputs that it reaches
 * @param branches none for a module's own input
 * @param size how many inputs it reaches
 * @param fansOut whether the patch gives it several inner inputs, at any depth, though some may be missing
 */
record InputRoute(End<Input> first, List<Branch> branches, long size, boolean fansOut) {
    record Branch(InputRoute route, double gain) {}

    static InputRoute of(End<Input> end) {
        return new InputRoute(end, List.of(), 1, false);
    }

    static InputRoute through(List<Branch> branches, boolean fansOut) {
        InputRoute first = branches.get(0).route();
        long size = branches.stream().mapToLong(branch -> branch.route().size).sum();
        return new InputRoute(first.first, branches, size, fansOut || first.fansOut);
    }

    /** The input whose knob this input's is. */
    Optional<End<Input>> knob() {
        return fansOut ? Optional.empty() : Optional.of(first);
    }

    /** Visits each input that a cable reaches, with the gain that it has there. */
    void forEach(double gain, ObjDoubleConsumer<End<Input>> visitor) {
        if (branches.isEmpty()) {
            visitor.accept(first, gain);
        }
        branches.forEach(branch -> branch.route().forEach(gain * branch.gain(), visitor));
    }

    /** The input as a subpatch shows it: the inner one, or a socket without a knob if there are several. */
    Input shownAs(String name) {
        Input input = first.port();
        if (!fansOut) {
            double knob = first.unit().module().knob(input);
            return input.renamed(name)
                    .startingAt(
                            Double.isNaN(knob)
                                    ? input.initial()
                                    : Signals.clamp(knob, input.lowerLimit(), input.upperLimit()));
        }
        Input socket =
                switch (input.kind()) {
                    case AUDIO -> Input.audio(name);
                    case GATE -> Input.gate(name);
                    case PITCH -> Input.pitch(name);
                    case CONTROL -> Input.control(name);
                };
        return socket.help("Feeds several inputs inside");
    }
}
