package isochron.app.editor.display;

import isochron.api.Input;
import isochron.api.Output;
import isochron.app.editor.theme.Controls;
import isochron.app.map.MapAxis;
import isochron.app.map.MapMeasure;
import isochron.app.map.MapPicture;
import isochron.app.map.MappedModule;
import isochron.app.plot.Labels;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.PatchModule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import javafx.geometry.Point2D;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The plane of two of a module's inputs, coloured by how the module sounds there. Dragging on it turns both knobs. */
public final class ParameterMapView extends VBox {
    private static final String DRAG = "Move on the map";

    /** A knob that the map turns gets so many digits: finer than a pixel, and tidy in a patch file. */
    private static final int DIGITS = 5;

    private final SoundFeed feed;
    private final MapSession session = new MapSession();
    private final MapPlane plane = new MapPlane();
    private final MenuButton measureMenu = FlatMenus.button("What the colours stand for", "map-measure");
    private final MenuButton outputMenu = FlatMenus.button("Output to measure", "map-output");
    private final AxisRow across = axisRow("x", MapChoice::withX);
    private final AxisRow up = axisRow("y", MapChoice::withY);
    private final Label note = Controls.paragraph("", "caption", "map-note");

    /** By module type, so that a second oscillator opens as the first was left. */
    private final Map<String, MapChoice> choices = new HashMap<>();

    private @Nullable ModuleHandle module;
    private @Nullable PatchModule seenModule;
    private @Nullable Catalog seenCatalog;
    private @Nullable MappedModule mapped;
    private @Nullable MapChoice choice;
    private @Nullable Point2D pointer;
    private @Nullable ModuleHandle dragged;
    private String refusal = "";
    private String summary = "";

    /** Null unless the map is a pad; then the names that the panel has for the inputs that it turns. */
    private @Nullable Map<Input, String> padNames;

    public ParameterMapView(SoundFeed feed) {
        this.feed = feed;
        getStyleClass().add("parameter-map");
        HBox header = new HBox(measureMenu, outputMenu);
        header.getStyleClass().add("map-row");
        getChildren().addAll(header, plane, across, up, note);
        for (MapMeasure measure : MapMeasure.values()) {
            measureMenu
                    .getItems()
                    .add(Controls.menuItem(measure.label(), () -> choose(old -> old.withMeasure(measure))));
        }
        FlatMenus.fillOnOpening(
                outputMenu,
                () -> (mapped == null ? List.<Output>of() : mapped.spec().outputs())
                        .stream()
                                .map(output -> Controls.menuItem(
                                        output.name(), () -> choose(old -> old.withOutput(output.name()))))
                                .toList());
        plane.setOnMouseMoved(event -> pointer = MapPlane.holds(plane.placeOf(event)) ? plane.placeOf(event) : null);
        plane.setOnMouseExited(event -> pointer = null);
        plane.setOnMousePressed(this::press);
        plane.setOnMouseDragged(this::drag);
        plane.setOnMouseReleased(event -> endDrag());
        showChoice();
        feed.clock().add(this, VisibleTask.of(this::follow, this::pause), false);
    }

    /**
     * A map to play on, without its menus.
     *
     * @param controls the travels of the module's knobs that are on the panel, with their names; the first two are the axes
     */
    public static ParameterMapView pad(SoundFeed feed, ModuleHandle module, Map<Input, String> controls) {
        ParameterMapView pad = new ParameterMapView(feed);
        pad.padNames = controls;
        pad.getChildren().setAll(pad.plane, pad.note);
        pad.show(module);
        return pad;
    }

    /** Maps a module, or nothing. */
    public void show(@Nullable ModuleHandle shown) {
        boolean isSame = shown != null && module != null && shown.path().equals(module.path());
        module = shown;
        seenModule = null;
        if (!isSame) {
            endDrag();
            mapped = null;
            choice = null;
            refusal = "";
            showChoice();
        }
    }

    private void follow(double elapsedSeconds) {
        Catalog catalog = feed.circuit().catalog();
        if (module != null && !(module.module().equals(seenModule) && catalog.equals(seenCatalog))) {
            seenCatalog = catalog;
            prepareFor(module.module(), catalog);
        }
        session.advance(elapsedSeconds).ifPresent(picture -> {
            plane.setPicture(picture);
            summary = summaryOf(picture);
        });
        if (session.isFilling()) {
            feed.wake();
        }
        note.setText(noteText());
        if (plane.isVisible()) {
            plane.frame(elapsedSeconds);
        }
    }

    private void pause() {
        endDrag();
        session.pause();
    }

    private void prepareFor(PatchModule now, Catalog catalog) {
        seenModule = now;
        MapChoice before = choice;
        try {
            mapped = new MappedModule(now, catalog);
            MapChoice remembered = choices.get(now.type());
            choice = remembered != null && remembered.fits(mapped.spec()) ? remembered : MapChoice.usualFor(mapped);
            if (padNames != null) {
                choice = choice.along(List.copyOf(padNames.keySet()));
            }
            refusal = "";
        } catch (IllegalArgumentException unfit) {
            mapped = null;
            choice = null;
            refusal = String.valueOf(unfit.getMessage());
        }
        if (choice != null && choice.equals(before)) {
            request();
        } else {
            showChoice();
        }
    }

    private void choose(UnaryOperator<MapChoice> change) {
        if (choice != null && seenModule != null) {
            choice = change.apply(choice);
            choices.put(seenModule.type(), choice);
            refusal = "";
            showChoice();
        }
    }

    private void showChoice() {
        // A module is prepared only once the view is visible, but the room for its map must be there to scroll to.
        boolean hasMap = choice != null || (module != null && refusal.isEmpty());
        getChildren().forEach(child -> FlatMenus.offer(child, hasMap || child.equals(note)));
        plane.setPicture(null);

        session.want(null);
        if (choice != null && mapped != null) {
            measureMenu.setText(choice.measure().label());
            measureMenu.getTooltip().setText(choice.measure().help());
            outputMenu.setText("of " + choice.output());
            across.show(input(mapped, choice.x()), choice.x());
            up.show(input(mapped, choice.y()), choice.y());
            plane.setAxes(choice.x(), choice.y());
            request();
        }
    }

    /** When only another knob has moved, the old picture stays until the new one has a first pass. */
    private void request() {
        if (choice != null && mapped != null && seenModule != null) {
            session.want(choice.request(mapped));
            plane.setKnobs(new Point2D(
                    choice.x().scale().positionOf(seenModule.knob(input(mapped, choice.x()))),
                    choice.y().scale().positionOf(seenModule.knob(input(mapped, choice.y())))));
        }
    }

    private String noteText() {
        String trouble = refusal.isEmpty() ? session.trouble().orElse("") : refusal;
        if (!trouble.isEmpty() || choice == null) {
            return trouble.isEmpty() ? "" : Character.toUpperCase(trouble.charAt(0)) + trouble.substring(1);
        }
        if (pointer != null) {
            String reading = plane.readingAt(pointer);
            return describe(choice.x(), pointer.getX()) + ", " + describe(choice.y(), pointer.getY())
                    + (reading.isEmpty() ? "" : ": " + reading);
        }
        if (padNames == null && session.progress() < 1) {
            return "Listening… " + (int) (100 * session.progress()) + "%";
        }
        return padNames == null
                ? summary
                : nameOf(choice.x()) + " across, " + nameOf(choice.y()) + " up. Drag to play.";
    }

    private void press(MouseEvent event) {
        if (module != null && dragged == null && event.isPrimaryButtonDown() && MapPlane.holds(plane.placeOf(event))) {
            plane.requestFocus(); // Out of a range's field, so that the keys play notes again.
            dragged = module;
            dragged.beginGesture(DRAG);
            drag(event);
        }
    }

    private void drag(MouseEvent event) {
        if (dragged != null && choice != null) {
            Point2D place = plane.placeOf(event);
            MapAxis x = choice.x();
            MapAxis y = choice.y();
            pointer = place;
            dragged.edit(
                    DRAG,
                    before -> before.withInput(x.input(), valueAt(x, place.getX()))
                            .withInput(y.input(), valueAt(y, place.getY())));
            event.consume();
        }
    }

    private void endDrag() {
        if (dragged != null) {
            ModuleHandle released = dragged;
            dragged = null;
            released.endGesture();
        }
    }

    private AxisRow axisRow(String name, BiFunction<MapChoice, MapAxis, MapChoice> with) {
        return new AxisRow(
                name,
                () -> mapped == null ? List.of() : mapped.spec().inputs(),
                input -> choose(old -> mapped == null ? old : with.apply(old, mapped.axis(input))),
                axis -> choose(old -> with.apply(old, axis)),
                reason -> refusal = reason);
    }

    private static String summaryOf(MapPicture picture) {
        if (picture.isBlank()) {
            return "There is nothing of this kind to measure here.";
        }
        return picture.isFlat() ? "These two inputs do not change it." : "Drag on the map to turn both knobs.";
    }

    private static Input input(MappedModule mapped, MapAxis axis) {
        return mapped.spec().input(axis.input()).orElseThrow();
    }

    private static double valueAt(MapAxis axis, double position) {
        return Double.parseDouble(Labels.plain(axis.valueAt(position), DIGITS));
    }

    private String nameOf(MapAxis axis) {
        return Objects.requireNonNullElse(padNames, Map.<Input, String>of()).entrySet().stream()
                .filter(control -> control.getKey().name().equals(axis.input()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(axis.input());
    }

    private String describe(MapAxis axis, double position) {
        return nameOf(axis) + " " + Labels.withUnit(axis.valueAt(position), axis.unit());
    }
}
