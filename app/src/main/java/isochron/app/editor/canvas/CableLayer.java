package isochron.app.editor.canvas;

import isochron.api.Output;
import isochron.api.SignalKind;
import isochron.app.editor.card.CardView;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CableCurve;
import isochron.app.editor.layout.CableRouter;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.FmCables;
import isochron.app.editor.model.FmDepth;
import isochron.app.editor.model.FmPorts;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Group;
import org.jspecify.annotations.Nullable;

/**
 * The cables of the level. Most lie in the background. Those of selected cards lie on it, so that they move cheaply, and one
 * that is selected, under the pointer or unrouted and on the only selected card lies over the cards, so that all of it can be followed.
 */
final class CableLayer {
    private static final int EXTENT_SAMPLES = 16;

    final Group still = new Group();
    final Group moving = new Group();
    final Group raised = new Group();

    private final PatchEditor editor;
    private final Function<String, @Nullable CardView> cards;
    private final Map<CableEnds, CableView> views = new LinkedHashMap<>();
    private final CableView hovered = new CableView();

    CableLayer(PatchEditor editor, Function<String, @Nullable CardView> cards) {
        this.editor = editor;
        this.cards = cards;
        hovered.setEmphasis(true, false);
        hovered.setVisible(false);
        hovered.moveTo(raised);
    }

    /** A new cable is in no layer until {@link #showSelection}. */
    void sync() {
        hover(null);
        Set<CableEnds> gone = new HashSet<>(views.keySet());
        for (Cable cable : editor.shown().cables()) {
            CableEnds ends = CableEnds.of(cable);
            curve(ends).ifPresent(curve -> {
                gone.remove(ends);
                CableView view = views.computeIfAbsent(ends, added -> new CableView());
                view.show(look(ends));
                view.setCurve(curve);
                if (view.getAccessibleText() == null) {
                    view.setAccessibleText("Cable from " + ends.from() + " to " + ends.to());
                }
            });
        }
        Set<CableView> removed = gone.stream().map(views::remove).collect(Collectors.toSet());
        if (!removed.isEmpty()) {
            List.of(still, moving, raised).forEach(layer -> layer.getChildren().removeAll(removed));
        }
    }

    /** Brings the depths on FM cables up to date. They follow knobs as well as gains. */
    void showDepths() {
        List<CableEnds> candidates = views.keySet().stream()
                .filter(ends -> FmPorts.isModulated(ends.to()))
                .toList();
        if (!candidates.isEmpty()) {
            FmCables fm = new FmCables(editor);
            for (CableEnds ends : candidates) {
                view(ends)
                        .ifPresent(view ->
                                view.setDepth(fm.depth(ends).map(FmDepth::text).orElse("")));
            }
        }
    }

    /** Takes every cable round the cards that would hide it. */
    void route(List<Box> boxes) {
        CableRouter router = new CableRouter(boxes);
        for (Cable cable : editor.shown().cables()) {
            CableEnds ends = CableEnds.of(cable);
            curve(ends).ifPresent(plain -> view(ends).ifPresent(view -> view.setCurve(router.route(plain))));
        }
    }

    /** Boxes along the cables between some cards. A cable that goes round the cards takes more room than they do. */
    List<Box> extentsBetween(Set<String> ids) {
        return views.entrySet().stream()
                .filter(cable -> ids.contains(cable.getKey().from().module())
                        && ids.contains(cable.getKey().to().module()))
                .map(cable -> cable.getValue().curve())
                .flatMap(curve ->
                        IntStream.range(1, EXTENT_SAMPLES).mapToObj(i -> curve.at((double) i / EXTENT_SAMPLES)))
                .map(point -> Box.between(point, point).grown(Grid.STEP))
                .toList();
    }

    void placeLabels(Predicate<Box> isFree) {
        views.values().forEach(view -> view.placeLabel(isFree));
    }

    void showSelection() {
        Selection selection = editor.selection();
        boolean mayBeHidden = selection.size() == 1 && CardView.isCrowded(editor);
        views.forEach((ends, view) -> {
            boolean isSelected = selection.cables().contains(ends);
            boolean follows = touches(ends, selection.modules());
            view.setEmphasis(isSelected || follows, isSelected);
            view.moveTo(isSelected || (follows && mayBeHidden) ? raised : follows ? moving : still);
        });
    }

    /** Lays the cables of some cards anew, as those are dragged or change their size. */
    void follow(Set<String> ids) {
        views.forEach((ends, view) -> {
            if (touches(ends, ids)) {
                curve(ends)
                        .filter(plain -> !plain.start().equals(view.curve().start())
                                || !plain.end().equals(view.curve().end()))
                        .ifPresent(view::setCurve);
            }
        });
    }

    void hover(@Nullable CableEnds ends) {
        CableView view = views.get(ends);
        hovered.setVisible(view != null);
        if (ends != null && view != null) {
            hovered.show(look(ends));
            hovered.copyLabel(view);
            hovered.setCurve(view.curve());
        }
    }

    Optional<CableView> view(CableEnds ends) {
        return Optional.ofNullable(views.get(ends));
    }

    /** The cable nearest to a point, if one is within reach. */
    Optional<CableEnds> near(Position point, double reach) {
        CableEnds nearest = null;
        double least = reach;
        for (Map.Entry<CableEnds, CableView> entry : views.entrySet()) {
            double distance = entry.getValue().distanceTo(point, reach);
            if (distance <= least) {
                least = distance;
                nearest = entry.getKey();
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** The way that a cable takes between its cards as they stand now. */
    Optional<CableCurve> curve(CableEnds ends) {
        CardView source = cards.apply(ends.from().module());
        CardView target = cards.apply(ends.to().module());
        return source == null || target == null
                ? Optional.empty()
                : Optional.of(CableCurve.between(
                        socket(source, Probe.output(ends.from())),
                        source.box(),
                        socket(target, Probe.input(ends.to())),
                        target.box()));
    }

    static Position socket(CardView card, Probe port) {
        return card.shape().socket(port.port().port(), port.isInput()).plus(card.getTranslateX(), card.getTranslateY());
    }

    private CableView.Look look(CableEnds ends) {
        Circuit circuit = editor.circuit();
        PortRef from = editor.path(ends.from());
        PortRef to = editor.path(ends.to());
        SignalKind kind = circuit.spec(from.module())
                .flatMap(spec -> spec.output(from.port()))
                .map(Output::kind)
                .orElse(SignalKind.CONTROL);
        return new CableView.Look(
                kind, circuit.targetsOf(to).isEmpty() ? 0 : circuit.voices(from), circuit.isDelayed(from, to));
    }

    private static boolean touches(CableEnds ends, Set<String> ids) {
        return ids.contains(ends.from().module()) || ids.contains(ends.to().module());
    }
}
