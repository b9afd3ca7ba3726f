package isochron.app.editor.display;

import isochron.api.Display;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.SignalKind;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import isochron.engine.circuit.Circuit;
import isochron.engine.core.CoreModules;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;

/** The panel under the canvas: any of scope, XY, spectrum, spectrogram and tuner, side by side, for one port. */
public final class Analyzer extends BorderPane {
    private enum Instrument {
        SCOPE("Scope"),
        XY("XY"),
        SPECTRUM("Spectrum"),
        SPECTROGRAM("Spectrogram"),
        TUNER("Tuner");

        final String label;

        Instrument(String label) {
            this.label = label;
        }
    }

    /** All that the views are made for. */
    private record Source(
            Probe probe,
            Probe partner,
            VoiceChoice voices,
            int width,
            boolean isSpeakers,
            Set<Instrument> instruments) {}

    private final SoundFeed feed;
    private final Map<Instrument, ToggleButton> switches = new EnumMap<>(Instrument.class);
    private final MenuButton portMenu = FlatMenus.button("Port to analyze", "analyzer-port");
    private final MenuButton partnerMenu = FlatMenus.button("Port that goes up in XY", "analyzer-partner");
    private final MenuButton voiceMenu = FlatMenus.button("Voices to analyze", "analyzer-voices");
    private final ToggleButton pin = new ToggleButton("Pin");
    private final HBox displays = new HBox();
    private @Nullable Probe selected;
    private @Nullable Probe chosen;
    private @Nullable Probe chosenPartner;
    private @Nullable VoiceChoice chosenVoices;
    private @Nullable Circuit seenCircuit;
    private @Nullable Source source;

    public Analyzer(SoundFeed feed) {
        this.feed = feed;
        getStyleClass().add("analyzer");
        setPrefHeight(160);
        pin.getStyleClass().add("display-switch");
        pin.setMinWidth(USE_PREF_SIZE);
        pin.setTooltip(Controls.tooltip("Stays on this port whatever is selected"));
        pin.setOnAction(event -> follow(selected));

        HBox header = new HBox(portMenu, pin, partnerMenu, voiceMenu, Controls.spacer());
        header.getStyleClass().add("analyzer-header");
        for (Instrument instrument : Instrument.values()) {
            header.getChildren().add(switchFor(instrument));
        }
        displays.getStyleClass().add("analyzer-screens");
        setTop(header);
        setCenter(displays);
        FlatMenus.fillOnOpening(portMenu, this::portItems);
        FlatMenus.fillOnOpening(partnerMenu, this::partnerItems);
        FlatMenus.fillOnOpening(voiceMenu, this::voiceItems);
        showSource();
        feed.whileVisible(this, () -> {
            if (!feed.circuit().equals(seenCircuit)) {
                refresh();
            }
        });
    }

    /** Shows the port that is selected, unless the analyzer is pinned. */
    public void follow(@Nullable Probe probe) {
        selected = probe;
        if (!pin.isSelected()) {
            show(probe);
        }
    }

    public void unpin() {
        pin.setSelected(false);
        show(selected);
    }

    /** Listens to a port, or with null to what goes to the speakers. */
    public void show(@Nullable Probe probe) {
        if (!Objects.equals(probe, chosen)) {
            chosen = probe;
            chosenPartner = null;
            chosenVoices = null;
            refresh();
        }
    }

    private ToggleButton switchFor(Instrument instrument) {
        ToggleButton button = new ToggleButton(instrument.label);
        button.setId("analyzer-" + instrument.name().toLowerCase(Locale.ROOT));
        button.getStyleClass().add("display-switch");
        button.setMinWidth(USE_PREF_SIZE);
        button.setSelected(instrument == Instrument.SCOPE || instrument == Instrument.SPECTRUM);
        button.setOnAction(event -> refresh());
        switches.put(instrument, button);
        return button;
    }

    private void refresh() {
        Circuit circuit = feed.circuit();
        seenCircuit = circuit;
        Optional<Probe> port =
                Optional.ofNullable(chosen).filter(probe -> probe.find(circuit).isPresent());
        Source wanted = port.or(() -> speakers(circuit))
                .map(probe -> sourceAt(probe, circuit))
                .orElse(null);
        if (!Objects.equals(wanted, source)) {
            source = wanted;
            showSource();
        }
    }

    private Source sourceAt(Probe probe, Circuit circuit) {
        Set<Instrument> on = EnumSet.allOf(Instrument.class);
        on.removeIf(
                instrument -> !Objects.requireNonNull(switches.get(instrument)).isSelected());
        Probe partner = chosenPartner != null && chosenPartner.find(circuit).isPresent()
                ? chosenPartner
                : partnerOf(probe, circuit);
        int width = probe.voices(circuit);
        boolean isSpeakers = speakers(circuit).filter(probe::equals).isPresent();
        VoiceChoice usual = isSpeakers ? VoiceChoice.SUM : VoiceChoice.LAST_NOTE;
        return new Source(
                probe,
                partner,
                chosenVoices != null && chosenVoices.number() < width ? chosenVoices : usual,
                width,
                isSpeakers,
                on);
    }

    private void showSource() {
        displays.getChildren().clear();
        FlatMenus.offer(partnerMenu, source != null && source.instruments().contains(Instrument.XY));
        FlatMenus.offer(voiceMenu, source != null && source.width() > 1);
        if (source == null) {
            portMenu.setText("No port");
            displays.getChildren().add(Controls.label("Select a module or a cable to see its signal.", "caption"));
            return;
        }
        Circuit circuit = feed.circuit();
        portMenu.setText(
                source.isSpeakers()
                        ? "Speakers"
                        : Titles.of(circuit.patch(), circuit.catalog())
                                        .getOrDefault(source.probe().port().module(), "") + " "
                                + source.probe().port().port());
        partnerMenu.setText("against "
                + (source.partner().equals(source.probe())
                        ? "itself"
                        : source.partner().port().port()));
        voiceMenu.setText(source.voices().label());
        SignalKind kind = source.probe().find(circuit).map(Port::kind).orElse(SignalKind.AUDIO);
        displays.getStyleClass().setAll("analyzer-screens", Theme.styleClass(kind));
        for (Instrument instrument : source.instruments()) {
            displays.getChildren().add(displayFor(instrument, source));
        }
        if (source.instruments().isEmpty()) {
            displays.getChildren().add(Controls.label("Switch on a display above.", "caption"));
        }
    }

    private DisplayCanvas displayFor(Instrument instrument, Source to) {
        TapReader reader = reader(to.probe(), to);
        DisplayCanvas canvasView =
                switch (instrument) {
                    case SCOPE -> new ScopeView(feed, reader, ScopeView.Detail.AXES);
                    case XY -> new PortraitView(reader, reader(to.partner(), to));
                    case SPECTRUM -> new SpectrumView(reader);
                    case SPECTROGRAM -> new SpectrogramView(reader);
                    case TUNER -> new TunerView(reader);
                };
        boolean stretches = instrument != Instrument.XY && instrument != Instrument.TUNER;
        HBox.setHgrow(canvasView, stretches ? Priority.ALWAYS : Priority.SOMETIMES);
        feed.clock().add(canvasView, canvasView, false);
        return canvasView;
    }

    private TapReader reader(Probe probe, Source to) {
        TapReader reader = new TapReader(feed, probe, to.voices());
        return to.isSpeakers() ? reader.timesInput(new PortRef(to.probe().port().module(), "volume")) : reader;
    }

    private List<MenuItem> portItems() {
        List<MenuItem> items = new ArrayList<>(List.of(Controls.menuItem("Speakers", () -> show(null))));
        items.addAll(FlatMenus.ports(feed.circuit(), this::show));
        return items;
    }

    private List<MenuItem> partnerItems() {
        List<MenuItem> items = new ArrayList<>();
        items.add(Controls.menuItem(
                "Itself, a quarter period before", () -> pair(source == null ? null : source.probe())));
        items.addAll(FlatMenus.ports(feed.circuit(), this::pair));
        return items;
    }

    private void pair(@Nullable Probe partner) {
        chosenPartner = partner;
        refresh();
    }

    private List<MenuItem> voiceItems() {
        Stream<VoiceChoice> each =
                IntStream.range(0, source == null ? 0 : source.width()).mapToObj(VoiceChoice::new);
        return Stream.concat(Stream.of(VoiceChoice.LAST_NOTE, VoiceChoice.SUM), each)
                .map(voices -> Controls.menuItem(voices.label(), () -> {
                    chosenVoices = voices;
                    refresh();
                }))
                .toList();
    }

    private static Optional<Probe> speakers(Circuit circuit) {
        return circuit.units().stream()
                .filter(unit -> unit.spec().type().equals(CoreModules.OUTPUT))
                .findFirst()
                .map(unit -> Probe.input(new PortRef(unit.path(), "left")));
    }

    /** The right channel for the left, the other axis of a portrait, or else the port itself. */
    private static Probe partnerOf(Probe probe, Circuit circuit) {
        String path = probe.port().module();
        Probe right = new Probe(new PortRef(path, "right"), probe.isInput());
        if (probe.port().port().equals("left") && right.voices(circuit) > 0) {
            return right;
        }
        for (Display display : circuit.spec(path).map(ModuleSpec::displays).orElse(List.of())) {
            if (display instanceof Display.Portrait portrait) {
                List<Output> axes = List.of(portrait.x(), portrait.y());
                for (int axis = 0; axis < 2; axis++) {
                    if (probe.equals(Probe.of(path, axes.get(axis)))) {
                        return Probe.of(path, axes.get(1 - axis));
                    }
                }
            }
        }
        return probe;
    }
}
