package isochron.app.editor.canvas;

import isochron.app.editor.card.CardState;
import isochron.app.editor.card.CardView;
import isochron.app.editor.display.Probe;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.layout.Grid;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.patch.Note;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.util.Duration;

/** The cards, cables and notes of the level that is shown. It changes only those that an edit has touched. */
final class PatchLayers {
    /** Below these zooms a card is only a frame with a title. A large patch would have too much in view sooner. */
    private static final double READABLE_ZOOM = 0.2;

    private static final double READABLE_ZOOM_WHEN_CROWDED = 0.5;

    /** How far a card's tags and message may reach beyond it. */
    private static final double OVERHANG = 120;

    /** In pixels of the view. */
    private static final double CABLE_REACH = 6;

    private static final double NOTE_EDGE = 6;

    private static final Duration REST = Duration.millis(400);

    final CableLayer cables;

    /** For what a drag draws over everything else. */
    final Group gestures = new Group();

    final Group root;

    private final PatchEditor editor;
    private final SoundFeed feed;
    private final Viewport viewport;
    private final Group noteLayer = new Group();
    private final Group cardLayer = new Group();
    private final Map<String, CardView> cards = new LinkedHashMap<>();
    private final List<NoteView> notes = new ArrayList<>();
    private final Set<String> unfolded = new HashSet<>();
    private final PauseTransition rest = new PauseTransition(REST);

    private Selection shownSelection = Selection.NONE;
    private boolean showsCpu;
    private boolean isRoutingDue;

    PatchLayers(PatchEditor editor, SoundFeed feed, Viewport viewport) {
        this.editor = editor;
        this.feed = feed;
        this.viewport = viewport;
        cables = new CableLayer(editor, cards::get);
        gestures.setMouseTransparent(true);
        root = viewport.layer(cables.moving, noteLayer, cardLayer, cables.raised, gestures);
        viewport.addListener(this::cull);
        rest.setOnFinished(event -> cards.values().forEach(card -> card.setInMotion(false)));
    }

    /** Drops every card and note, so that the next {@link #sync} builds them anew. */
    void clear() {
        cards.clear();
        notes.clear();
        unfolded.clear();
        cardLayer.getChildren().clear();
        noteLayer.getChildren().clear();
    }

    void sync() {
        Set<String> gone = new HashSet<>(cards.keySet());
        for (CardState state : CardState.of(editor, id -> true, unfolded)) {
            String id = state.module().id();
            gone.remove(id);
            cards.computeIfAbsent(id, added -> newCard(state)).show(state);
        }
        gone.forEach(id -> cardLayer.getChildren().remove(cards.remove(id)));
        syncNotes(editor.shown().notes());
        cables.sync();
        cables.showDepths();
        routeCables();
        showSelection();
    }

    /** As {@link #sync}, when only knobs have changed: it looks at no other card, and at no other card's cables. */
    void syncKnobs() {
        Set<String> turned = editor.shown().modules().stream()
                .filter(module ->
                        card(module.id()).filter(card -> !card.shows(module)).isPresent())
                .map(PatchModule::id)
                .collect(Collectors.toSet());
        for (CardState state : CardState.of(editor, turned::contains, unfolded)) {
            card(state.module().id()).ifPresent(card -> card.show(state));
        }
        cables.follow(turned); // A value beside a socket widens its card.
        cables.showDepths();
        if (!editor.selection().equals(shownSelection)) {
            showSelection();
        }
    }

    /** In a patch of many cards the search would hold up each edit, so cables stay plain, with labels midway. */
    void routeCables() {
        if (!CardView.isCrowded(editor)) {
            cables.route(cards.values().stream().map(CardView::boxWithFooter).toList());
            cables.placeLabels(
                    box -> cards.values().stream().noneMatch(card -> card.box().overlaps(box)));
        }
    }

    /** Once for all the messages that come in one frame. */
    private void routeCablesSoon() {
        if (!isRoutingDue && !CardView.isCrowded(editor)) {
            isRoutingDue = true;
            Platform.runLater(() -> {
                isRoutingDue = false;
                routeCables();
            });
        }
    }

    void refreshCards() {
        cards.values().forEach(CardView::refresh);
    }

    void showSelection() {
        Selection selection = editor.selection();
        shownSelection = selection;
        cards.forEach((id, card) -> card.setSelected(selection.modules().contains(id)));
        for (int i = 0; i < notes.size(); i++) {
            notes.get(i).setSelected(selection.notes().contains(i));
        }
        selection.onlyModule().flatMap(this::card).ifPresent(Node::toFront);
        cables.showSelection();
    }

    void showCpuShares(boolean shown) {
        showsCpu = shown;
    }

    /** Trades a little sharpness for speed, until nothing has called this for a moment. */
    void expectMotion() {
        if (rest.getStatus() != Animation.Status.RUNNING) {
            cards.values().forEach(card -> card.setInMotion(true));
        }
        rest.playFromStart();
    }

    /** Hides what is out of view, and gives faces to the cards that have come into it. */
    void cull() {
        Box seen = viewport.seen().grown(OVERHANG);
        boolean readable = isReadable();
        cards.values().forEach(card -> {
            card.setVisibility(seen.overlaps(card.box()), readable);
            if (card.isVisible() && readable) {
                card.setZoom(viewport.zoom());
            }
        });
    }

    /** Shows the selection away from its place, during a drag. */
    void shift(Selection selection, double dx, double dy) {
        selection.modules().forEach(id -> card(id).ifPresent(card -> card.shift(dx, dy)));
        selection.notes().forEach(index -> note(index).ifPresent(note -> note.shift(dx, dy)));
        cables.follow(selection.modules());
        cull();
    }

    Optional<CardView> card(String id) {
        return Optional.ofNullable(cards.get(id));
    }

    Optional<NoteView> note(int index) {
        return index < notes.size() ? Optional.of(notes.get(index)) : Optional.empty();
    }

    Optional<Position> socket(Probe port) {
        return card(port.port().module()).map(card -> CableLayer.socket(card, port));
    }

    /** The rectangle round some cards and notes, with all that hangs from them and the cables between them. */
    Optional<Box> extent(Selection selection) {
        List<Box> boxes = new ArrayList<>(cables.extentsBetween(selection.modules()));
        selection
                .modules()
                .forEach(id -> card(id).ifPresent(card -> boxes.add(card.box().grown(3 * Grid.STEP))));
        selection
                .notes()
                .forEach(index ->
                        note(index).ifPresent(note -> boxes.add(note.box().grown(Grid.STEP))));
        return Box.around(boxes);
    }

    /** The cards and notes that a rectangle touches. */
    Selection touching(Box box) {
        return new Selection(
                cards.values().stream()
                        .filter(card -> card.box().overlaps(box))
                        .map(Node::getId)
                        .collect(Collectors.toSet()),
                Set.of(),
                IntStream.range(0, notes.size())
                        .filter(i -> notes.get(i).box().overlaps(box))
                        .boxed()
                        .collect(Collectors.toSet()),
                null);
    }

    /** The topmost card at a point, counting the sockets that stand out from its sides. */
    Optional<CardView> cardAt(Position point) {
        List<Node> stack = cardLayer.getChildren();
        for (int i = stack.size() - 1; i >= 0; i--) {
            CardView card = (CardView) stack.get(i);
            if (card.box().contains(point) || socketAt(card, point).isPresent()) {
                return Optional.of(card);
            }
        }
        return Optional.empty();
    }

    Hit hit(Position point) {
        CardView card = cardAt(point).orElse(null);
        if (card != null) {
            return socketAt(card, point).<Hit>map(Hit.OnSocket::new).orElse(new Hit.OnCard(card));
        }
        for (int i = notes.size() - 1; i >= 0; i--) {
            Box box = notes.get(i).box();
            if (box.contains(point)) {
                return new Hit.OnNote(i, point.x() > box.right() - NOTE_EDGE / viewport.zoom());
            }
        }
        return cables.near(point, CABLE_REACH / viewport.zoom())
                .<Hit>map(Hit.OnCable::new)
                .orElse(new Hit.OnNothing());
    }

    private Optional<Probe> socketAt(CardView card, Position point) {
        Position local = point.plus(-card.getTranslateX(), -card.getTranslateY());
        boolean isInput = local.x() < card.shape().width() / 2;
        double fromEdge =
                Math.abs(isInput ? local.x() : local.x() - card.shape().width());
        return fromEdge > CardShape.INSET || !isReadable()
                ? Optional.empty()
                : card.shape().portAt(local, isInput).map(name -> new Probe(new PortRef(card.getId(), name), isInput));
    }

    private boolean isReadable() {
        return viewport.zoom() >= (CardView.isCrowded(editor) ? READABLE_ZOOM_WHEN_CROWDED : READABLE_ZOOM);
    }

    private CardView newCard(CardState state) {
        String id = state.module().id();
        CardView card = new CardView(editor, feed, state, () -> showsCpu, () -> {
            if (!unfolded.remove(id)) {
                unfolded.add(id);
            }
            sync();
        });

        card.addFooterListener(this::routeCablesSoon);
        cardLayer.getChildren().add(card);
        return card;
    }

    private void syncNotes(List<Note> wanted) {
        while (notes.size() > wanted.size()) {
            noteLayer.getChildren().remove(notes.remove(notes.size() - 1));
        }
        for (int i = 0; i < wanted.size(); i++) {
            if (i == notes.size()) {
                notes.add(new NoteView(editor, i));
                noteLayer.getChildren().add(notes.get(i));
            }
            notes.get(i).show(wanted.get(i));
        }
    }
}
