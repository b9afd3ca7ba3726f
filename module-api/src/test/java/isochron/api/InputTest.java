package isochron.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class InputTest {
    @Test
    void anExponentialKnobIsAtTheGeometricMeanHalfway() {
        assertThat(Input.knob("cutoff", 20, 20_000).exponential().valueAt(0.5))
                .isCloseTo(Math.sqrt(20 * 20_000), within(1e-9));
    }

    @Property(seed = "1", tries = 100)
    void positionOfUndoesValueAt(@ForAll @DoubleRange(min = 0, max = 1) double position) {
        for (Input input : List.of(
                Input.FREQ, Input.knob("a", -3, 5), Input.knob("t", 0, 10).exponential())) {
            assertThat(input.positionOf(input.valueAt(position))).isCloseTo(position, within(1e-9));
        }
    }

    @Test
    void describingAnInputLeavesTheOriginalAlone() {
        assertThat(Input.FREQ.startingAt(2).initial()).isEqualTo(2);
        assertThat(Input.FREQ.initial()).isEqualTo(261.6256);
    }

    @Test
    void mistakesInADeclarationAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Input.audio("a.b"))
                .withMessageContaining("a.b");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Input.knob("drive", 1, 10).startingAt(11))
                .withMessageContaining("drive");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ModuleSpec.named("acme.twice", "Twice").with(Input.FREQ, Input.audio("freq")))
                .withMessageContaining("\"freq\" twice");
    }
}
