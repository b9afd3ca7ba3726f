package isochron.app.editor.canvas;

import isochron.api.Port;
import isochron.api.SignalKind;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.CableCurve;
import isochron.app.editor.model.CableEdits;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Theme;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;

/**
 * Carries the loose end of a cable, new or pulled from its socket. It plugs into the port or knob under the pointer, or
 * into the likeliest port of the card there.
 */
final class CableDrag implements Drag {
    /** A cable that is let go this near to where it was taken stays as it was. */
    private static final double SLIP = 20;

    private final PatchEditor editor;
    private final PatchLayers layers;
    private final Probe fixed;
    private final @Nullable CableEnds pulled;
    private final Position start;
    private final BiConsumer<Probe, Position> search;
    private final CableView view = new CableView();
    private final Circle plug = CardNodes.styled(new Circle(4), "plug");

    /**
     * @param pulled the cable whose other end was pulled out, or null for a new one
     * @param search what to do with a new cable that is dropped on nothing
     */
    CableDrag(
            PatchEditor editor,
            PatchLayers layers,
            Probe fixed,
            @Nullable CableEnds pulled,
            Position start,
            BiConsumer<Probe, Position> search) {
        this.editor = editor;
        this.layers = layers;
        this.fixed = fixed;
        this.pulled = pulled;
        this.start = start;
        this.search = search;
        SignalKind kind = editor.cables().port(fixed).map(Port::kind).orElse(SignalKind.CONTROL);
        view.show(new CableView.Look(kind, 1, false));
        view.setEmphasis(true, false);
        plug.getStyleClass().add(Theme.styleClass(kind));
        layers.gestures.getChildren().addAll(view, plug);
        showPulled(false);
    }

    @Override
    public void moveTo(Position point) {
        Optional<PortRef> target = target(point);
        Position held = layers.socket(fixed).orElse(point);
        Position loose = target.flatMap(port -> layers.socket(new Probe(port, !fixed.isInput())))
                .orElse(point);
        view.setCurve(target.flatMap(port -> layers.cables.curve(CableEdits.between(fixed, port)))
                .orElseGet(() -> fixed.isInput() ? CableCurve.between(loose, held) : CableCurve.between(held, loose)));
        plug.setCenterX(loose.x());
        plug.setCenterY(loose.y());
        plug.setRadius(target.isPresent() ? 8 : 4);
        plug.pseudoClassStateChanged(PseudoClasses.LIT, target.isPresent());
    }

    @Override
    public void end() {
        layers.gestures.getChildren().removeAll(view, plug);
        showPulled(true);
    }

    @Override
    public void drop(Position point) {
        Optional<PortRef> target = target(point);
        if (editor.shown().module(fixed.port().module()).isEmpty()) {
            return;
        }
        if (target.isPresent()) {
            editor.cables().replug(pulled, CableEdits.between(fixed, target.get()));
        } else if (CableCurve.distance(point, start) > SLIP
                && layers.cardAt(point).isEmpty()) {
            if (pulled == null) {
                search.accept(fixed, point);
            } else {
                editor.cables().disconnect(pulled);
            }
        }
    }

    private Optional<PortRef> target(Position point) {
        return layers.cardAt(point).flatMap(card -> {
            String id = card.getId();
            boolean isOwnCard = id.equals(fixed.port().module());
            return card.shape()
                    .portAt(point.plus(-card.getTranslateX(), -card.getTranslateY()), !fixed.isInput())
                    .or(() -> isOwnCard ? Optional.empty() : editor.cables().bestPort(fixed, id))
                    .map(name -> new PortRef(id, name));
        });
    }

    private void showPulled(boolean isShown) {
        if (pulled != null) {
            layers.cables.view(pulled).ifPresent(cable -> cable.setVisible(isShown));
        }
    }
}
