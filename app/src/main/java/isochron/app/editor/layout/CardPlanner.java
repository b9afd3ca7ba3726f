package isochron.app.editor.layout;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.app.editor.display.DisplaySize;
import isochron.app.editor.layout.CardShape.Placed;
import isochron.app.editor.layout.CardShape.Row;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a card's shape. Small displays go under the header and wide ones between the ports; settings go at the foot.
 * A long list of ports or settings is folded.
 */
final class CardPlanner {
    private static final double SOCKET_ROW = 20;
    private static final double KNOB_ROW = 32;
    private static final double SETTING_ROW = 24;
    private static final double FOLD_ROW = 16;
    private static final double GAP = Grid.STEP;
    private static final double NARROWEST = 112;
    private static final double WIDEST_ON_TOP = 160;
    private static final double LONGEST_NAME = 112;
    private static final double LONGEST_TITLE = 168;

    /** Room in the header for the share of the CPU, or the mark of a subpatch or of bypass. */
    private static final double BADGE = 30;

    /** Room for a value such as "261.6 Hz". */
    private static final double VALUE = 50;

    private static final int MAX_PORTS = 16;
    private static final int PORTS_WHEN_FOLDED = 12;
    private static final int MAX_SETTINGS = 3;
    private static final int SETTINGS_WHEN_FOLDED = 2;

    /** Flows gained these inputs after users had laid out patches. Their cards must still fit between their neighbours. */
    private static final Set<String> LATER_INPUTS = Set.of("ratio", "pm");

    private record Line(String name, @Nullable Port port, double width, double height) {}

    private final CardContent content;
    private final boolean unfolded;
    private final List<Display> displays;
    private int foldable;

    CardPlanner(CardContent content, boolean unfolded) {
        this.content = content;
        this.unfolded = unfolded;
        displays = parts(ModuleSpec::displays);
    }

    CardShape plan() {
        List<Line> inputs = inputLines();
        List<Line> outputs = lines(parts(ModuleSpec::outputs), content.usedOutputs());
        List<Setting<?>> settings = settings();
        double left = widest(inputs, Line::width);
        double right = widest(outputs, Line::width);
        double display = widest(displays, part -> size(part).width());
        boolean between = display > WIDEST_ON_TOP;
        double title = Math.min(LONGEST_TITLE, TextWidth.width(content.title(), TextWidth.TITLE) * 1.04);
        double width = Grid.roundUp(widest(
                List.of(
                        NARROWEST,
                        CardShape.INSET + title + BADGE,
                        between ? left + display + right + 2 * GAP : left + right + GAP / 2,
                        display + 2 * GAP,
                        widest(settings, CardPlanner::settingWidth)),
                Double::doubleValue));

        List<Placed<Display>> placed = new ArrayList<>();
        double y = CardShape.HEADER + (between ? GAP / 2 : 0);
        double centre = between ? (left + width - right) / 2 : width / 2;
        for (Display part : displays) {
            Box size = part instanceof Display.Curve && !between
                    ? new Box(0, 0, width - 2 * GAP, size(part).height())
                    : size(part);
            placed.add(new Placed<>(part, size.movedTo(new Position(Math.rint(centre - size.width() / 2), y))));
            y += size.height() + GAP / 2;
        }
        double top = between ? CardShape.HEADER : y;
        List<Row> inputRows = rows(inputs, 0, top, between ? left : width - right);
        List<Row> outputRows = rows(outputs, width - right, top, right);
        y = Math.max(y, top + Math.max(height(inputs), height(outputs))) + (settings.isEmpty() ? 0 : GAP / 2);

        List<Placed<Setting<?>>> settingRows = new ArrayList<>();
        for (Setting<?> setting : settings) {
            settingRows.add(
                    new Placed<>(setting, new Box(CardShape.INSET, y, width - CardShape.INSET - GAP, SETTING_ROW)));
            y += SETTING_ROW;
        }
        Box fold = foldable == 0 ? null : new Box(0, y, width, FOLD_ROW);
        double height = Grid.roundUp(y + (fold == null ? 0 : FOLD_ROW) + GAP / 2);
        return new CardShape(width, height, inputRows, outputRows, settingRows, placed, fold, unfolded ? 0 : foldable);
    }

    /** An input that a step stands in for has a row only while it has a cable. */
    private List<Line> inputLines() {
        Set<String> stepped = new HashSet<>();
        for (Display display : displays) {
            if (display instanceof Display.Steps steps) {
                Stream.concat(steps.values().stream(), steps.gates().stream()).forEach(in -> stepped.add(in.name()));
            }
        }
        Set<String> wanted = new TreeSet<>(content.usedInputs());
        if (content.spec() == null) {
            wanted.addAll(content.module().inputs().keySet());
        }
        List<Input> inputs = parts(ModuleSpec::inputs).stream()
                .filter(input -> !stepped.contains(input.name()) || wanted.contains(input.name()))
                .toList();
        return lines(inputs, wanted);
    }

    private List<Line> lines(List<? extends Port> ports, Set<String> wanted) {
        List<Line> lines = new ArrayList<>();
        Set<String> unknownPorts = new TreeSet<>(wanted);
        for (int i = 0; i < ports.size(); i++) {
            Port port = ports.get(i);
            boolean isUsed = unknownPorts.remove(port.name());
            boolean isOneOfSeries =
                    Character.isDigit(port.name().charAt(port.name().length() - 1));
            boolean isSurplus =
                    ports.size() > MAX_PORTS && i >= PORTS_WHEN_FOLDED && (isOneOfSeries || lines.size() >= MAX_PORTS);
            boolean isLater = port instanceof Input
                    && LATER_INPUTS.contains(port.name())
                    && isFromEarlierVersion()
                    && !content.module().inputs().containsKey(port.name());
            boolean folds = !isUsed && (isSurplus || isLater);
            foldable += folds ? 1 : 0;
            if (!folds || unfolded) {
                lines.add(line(port.name(), port));
            }
        }
        unknownPorts.forEach(name -> lines.add(line(name, null)));
        return lines;
    }

    private Line line(String name, @Nullable Port port) {
        double text = nameWidth(name);
        if (port instanceof Input input && input.hasKnob()) {
            return new Line(name, port, CardShape.KNOB_TEXT + Math.max(text, VALUE), KNOB_ROW);
        }
        boolean showsValue =
                !(port instanceof Output) && content.module().inputs().containsKey(name);
        return new Line(name, port, CardShape.INSET + text + (showsValue ? VALUE : 0), SOCKET_ROW);
    }

    /** A loop's display edits its points, so they need no row. */
    private List<Setting<?>> settings() {
        List<Setting<?>> settings = new ArrayList<>(parts(ModuleSpec::settings));
        for (Display display : displays) {
            if (display instanceof Display.Loop loop) {
                settings.removeIf(setting -> setting.name().equals(loop.points().name()));
            }
        }
        if (settings.size() <= (isFromEarlierVersion() ? SETTINGS_WHEN_FOLDED : MAX_SETTINGS)) {
            return settings;
        }
        foldable += settings.size() - SETTINGS_WHEN_FOLDED;
        return unfolded ? settings : settings.subList(0, SETTINGS_WHEN_FOLDED);
    }

    /** Whether the module lacks a setting that the editor now writes into every new one. */
    private boolean isFromEarlierVersion() {
        ModuleSpec spec = content.spec();
        return spec != null
                && !content.module()
                        .settings()
                        .stored()
                        .keySet()
                        .containsAll(spec.addedSettings().stored().keySet());
    }

    private static double settingWidth(Setting<?> setting) {
        double chip = VALUE;
        if (setting instanceof Setting.Choice choice) {
            chip = Math.max(chip, widest(choice.options(), CardPlanner::nameWidth) + 3 * GAP);
        } else if (setting instanceof Setting.Text || setting instanceof Setting.Points) {
            chip = 1.5 * VALUE;
        }
        return CardShape.INSET + nameWidth(setting.name()) + chip + 2 * GAP;
    }

    private static double nameWidth(String name) {
        return Math.ceil(Math.min(LONGEST_NAME, TextWidth.width(name, TextWidth.SMALL)));
    }

    private static Box size(Display display) {
        if (display instanceof Display.Steps steps) {
            int count = steps.values().size();
            int rows = (count + CardShape.STEPS_IN_ROW - 1) / CardShape.STEPS_IN_ROW;
            return new Box(
                    0, 0, Math.min(count, CardShape.STEPS_IN_ROW) * CardShape.STEP_WIDTH, rows * CardShape.STEP_HEIGHT);
        }
        DisplaySize size = DisplaySize.of(display);
        return new Box(0, 0, size.width(), size.height());
    }

    private static List<Row> rows(List<Line> lines, double x, double top, double width) {
        List<Row> rows = new ArrayList<>();
        double y = top;
        for (Line line : lines) {
            rows.add(new Row(line.name(), line.port(), new Box(x, y, width, line.height())));
            y += line.height();
        }
        return rows;
    }

    private static double height(List<Line> lines) {
        return lines.stream().mapToDouble(Line::height).sum();
    }

    private static <T> double widest(List<T> things, ToDoubleFunction<T> width) {
        return things.stream().mapToDouble(width).max().orElse(0);
    }

    private <T> List<T> parts(Function<ModuleSpec, List<T>> kind) {
        ModuleSpec spec = content.spec();
        return spec == null ? List.of() : kind.apply(spec);
    }
}
