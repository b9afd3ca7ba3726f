package isochron.classic.oscillator;

/** The oscillator's shapes, each with the places at which it breaks. All rise through zero at phase 0. */
enum Wave {
    SINE {
        @Override
        double derivative(int order, long phase, long step, long width) {
            double size = Phase.sine(phase + order * Phase.QUARTER);
            for (int k = 0; k < order; k++) {
                size *= 2 * Math.PI * Phase.cycles(step);
            }
            return size;
        }

        @Override
        void smoothBreaks(Stride stride) {}
    },

    TRIANGLE {
        @Override
        double derivative(int order, long phase, long step, long width) {
            long fromTrough = phase + Phase.QUARTER;
            return switch (order) {
                case 0 -> 4 * Math.abs(Phase.cycles(fromTrough)) - 1;
                case 1 -> (fromTrough < 0 ? -4 : 4) * Phase.cycles(step);
                default -> 0;
            };
        }

        @Override
        void smoothBreaks(Stride stride) {
            double turn = 8 * Math.abs(Phase.cycles(stride.step));
            stride.corner(Phase.QUARTER, -turn);
            stride.corner(-Phase.QUARTER, turn);
        }
    },

    SAW {
        @Override
        double derivative(int order, long phase, long step, long width) {
            return order == 0 ? Phase.saw(phase) : order == 1 ? 2 * Phase.cycles(step) : 0;
        }

        @Override
        void smoothBreaks(Stride stride) {
            stride.jump(Phase.HALF, Phase.HALF, -2);
        }
    },

    PULSE {
        @Override
        double derivative(int order, long phase, long step, long width) {
            return order > 0 ? 0 : Long.compareUnsigned(phase, width) < 0 ? 1 : -1;
        }

        @Override
        void smoothBreaks(Stride stride) {
            stride.jump(0, 0, 2);
            stride.jump(stride.widthBefore, stride.width, -2);
        }
    };

    /** The plain waveform (order 0), or a derivative of it by the sample. */
    abstract double derivative(int order, long phase, long step, long width);

    /** Reports each place at which the shape breaks. */
    abstract void smoothBreaks(Stride stride);
}
