package isochron.app.plot;

/**
 * The greatest values of some quantities over time, in a fixed number of columns. When they are full, neighbours merge and
 * each column comes to stand for twice the time.
 */
final class Peaks {
    private final float[][] columns;
    private long entriesPerColumn = 1;
    private long entries;

    /** The number of columns must be even. */
    Peaks(int columnCount, int quantities) {
        columns = new float[columnCount][quantities];
    }

    /** Adds the quantities of the next moment. */
    void add(float[] values) {
        if (entries == entriesPerColumn * columns.length) {
            for (int i = 0; i < columns.length / 2; i++) {
                System.arraycopy(columns[2 * i], 0, columns[i], 0, values.length);
                raise(columns[i], columns[2 * i + 1]);
            }
            entriesPerColumn *= 2;
        }
        float[] column = columns[(int) (entries / entriesPerColumn)];
        if (entries % entriesPerColumn == 0) {
            System.arraycopy(values, 0, column, 0, values.length);
        } else {
            raise(column, values);
        }
        entries++;
    }

    /** The greatest of one quantity in one of {@code parts} equal parts of the whole time. */
    float greatest(int quantity, int part, int parts) {
        int first = (int) (entries * part / parts / entriesPerColumn);
        int last = (int) ((entries * (part + 1) / parts - 1) / entriesPerColumn);
        float greatest = columns[first][quantity];
        for (int column = first + 1; column <= last; column++) {
            greatest = Math.max(greatest, columns[column][quantity]);
        }
        return greatest;
    }

    private static void raise(float[] column, float[] values) {
        for (int i = 0; i < values.length; i++) {
            column[i] = Math.max(column[i], values[i]);
        }
    }
}
