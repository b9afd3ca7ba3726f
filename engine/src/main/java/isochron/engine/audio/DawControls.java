package isochron.engine.audio;

import isochron.engine.bridge.SharedBlock;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import java.util.Arrays;

/** Makes one synth follow a DAW's automation and transport. Audio thread only. */
final class DawControls {
    private final Synth synth;
    private final TransportClock clock;

    /** Only a change turns a knob, so that an edit or a MIDI controller can turn it too. */
    private final float[] positions = new float[Patch.MAX_PANEL_CONTROLS];

    DawControls(Synth synth) {
        this.synth = synth;
        clock = new TransportClock(synth, MidiQueue.CALLBACK);
        forgetAutomation();
    }

    /** Makes the next block turn every automated knob, changed or not. */
    void forgetAutomation() {
        Arrays.fill(positions, Float.NaN);
    }

    /** Takes it that the synth has the block's automation already. */
    void acceptAutomation(SharedBlock block) {
        for (int i = 0; i < positions.length; i++) {
            positions[i] = block.automation(i);
        }
    }

    /** Call it before the synth makes the block. */
    void follow(SharedBlock block) {
        for (int i = 0; i < positions.length; i++) {
            float position = block.automation(i);
            if (position != positions[i]) {
                positions[i] = position;
                var unused = synth.turnControl(i, position);
            }
        }
        clock.follow(block.rolls(), block.quarters(), block.quartersPerMinute(), block.frames());
    }
}
