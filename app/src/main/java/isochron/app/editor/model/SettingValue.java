package isochron.app.editor.model;

import isochron.api.Setting;
import isochron.api.SettingException;
import java.util.Optional;

/** A count or a real number that is a setting. Each change makes a new processor, so a drag sets it only at its end. */
public final class SettingValue implements Quantity {
    /** A short count still moves by one for this fraction of a travel. */
    private static final double LONGEST_NOTCH = 0.06;

    private final PatchEditor editor;
    private final String id;
    private final Setting<? extends Number> setting;
    private final double min;
    private final double max;

    public SettingValue(PatchEditor editor, String id, Setting.Count count) {
        this(editor, id, count, count.min(), count.max());
    }

    public SettingValue(PatchEditor editor, String id, Setting.Decimal decimal) {
        this(editor, id, decimal, decimal.min(), decimal.max());
    }

    private SettingValue(PatchEditor editor, String id, Setting<? extends Number> setting, double min, double max) {
        this.editor = editor;
        this.id = id;
        this.setting = setting;
        this.min = min;
        this.max = max;
    }

    @Override
    public String name() {
        return editor.title(id) + " " + setting.name();
    }

    @Override
    public double value() {
        return editor.settings().valid(id, setting).doubleValue();
    }

    @Override
    public String unit() {
        return "";
    }

    @Override
    public double dragged(double from, double travels) {
        double value =
                isCount() ? Math.rint(from + travels / notch()) : Numbers.rounded(from + travels * (max - min), 3);
        return Math.max(min, Math.min(max, value));
    }

    @Override
    public double notch() {
        return isCount() ? Math.min(LONGEST_NOTCH, 1 / (max - min)) : Quantity.super.notch();
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public Optional<String> set(double value) {
        return editor.settings().set(id, setting, value).map(SettingException::reason);
    }

    @Override
    public void reset() {
        editor.settings().choose(id, setting, setting.initial());
    }

    @Override
    public String text(double value) {
        return Numbers.exact(value);
    }

    private boolean isCount() {
        return setting instanceof Setting.Count;
    }
}
