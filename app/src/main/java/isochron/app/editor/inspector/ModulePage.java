package isochron.app.editor.inspector;

import isochron.api.Conversion;
import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.app.editor.card.CardNodes;
import isochron.app.editor.card.ContextMenus;
import isochron.app.editor.card.PseudoClasses;
import isochron.app.editor.card.SettingControl;
import isochron.app.editor.display.ParameterMapView;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.TextWidth;
import isochron.app.editor.model.Backticks;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.VoiceEdits;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import isochron.app.map.MappedModule;
import isochron.engine.patch.PatchModule;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;

/** The inspector's page of one module. */
record ModulePage(PatchEditor editor, String id) {
    /** In pixels of a card's title: about two lines of the heading. */
    private static final double LONGEST_TITLE = 300;

    void fill(Page page, SoundFeed feed, ParameterMapView map) {
        spec().ifPresent(spec -> page.getStyleClass().add(Theme.styleClass(spec.category())));
        addHeader(page);
        page.paragraph(
                () -> spec().map(ModuleSpec::summary)
                        .orElse("This module is kept as it is, with its values and cables."),
                "muted");
        addMessages(page, feed);
        page.section("", () -> texts(true), this::addTexts);
        page.section("Equations", this::mathematics, this::addEquations);
        if (editor.subpatches().inside(id).isPresent()) {
            SubpatchPorts.fill(page, editor, id);
        }
        page.section("Settings", () -> settings(setting -> !(setting instanceof Setting.Text)), this::addSettings);
        InputRows inputs = new InputRows(editor, id);
        page.section("Inputs", inputs::structure, (section, structure) -> inputs.fill(section));
        page.section("", () -> texts(false), this::addTexts);
        page.section("Parameter map", this::isMappable, (section, isMappable) -> {
            if (isMappable) {
                map.show(editor.modules().handle(editor.shown().module(id).orElseThrow()));
                section.add(map);
            }
        });
        page.paragraph(() -> spec().map(ModuleSpec::source).orElse(""), "caption");
    }

    private void addHeader(Page page) {
        Page names = new Page("inspector-names");
        names.paragraph(() -> TextWidth.fitted(editor.title(id), TextWidth.TITLE, LONGEST_TITLE), "heading");
        names.paragraph(
                () -> spec().map(ModuleSpec::name)
                        .filter(type -> !type.equals(editor.title(id)))
                        .orElse(""),
                "caption");
        page.follow(names);
        Tooltip.install(
                names,
                Controls.tooltip("In files and on the command line: " + id + ", of the type "
                        + editor.shown().module(id).map(PatchModule::type).orElse("")));
        page.add(Page.row(
                names, Page.menuButton("…", "Module menu", button -> ContextMenus.ofSelection(editor, names))));
    }

    private void addMessages(Page page, SoundFeed feed) {
        page.section(
                "",
                () -> ModuleMessage.byModule(editor).getOrDefault(id, List.of()).stream()
                        .filter(message -> !message.isDraft())
                        .toList(),
                (section, messages) -> messages.forEach(message ->
                        PseudoClasses.mark(section.paragraph(message::text, "module-message"), message.level())));
        VoiceEdits voices = editor.voices();
        page.section(
                "",
                () -> voices.drones().stream()
                        .filter(drone -> voices.cardOf(drone).equals(id) && voices.canAddEnvelope(drone))
                        .findFirst(),
                (section, drone) -> drone.ifPresent(found ->
                        section.add(Controls.button(VoiceEdits.ADD_ENVELOPE, () -> voices.addEnvelope(found)))));
        String path = editor.path(id);
        Page live = new Page("inspector-section");
        Label status = live.paragraph(() -> Backticks.quoted(feed.status(path).text()), "module-message");
        live.visibleProperty().bind(status.visibleProperty());
        page.add(live);
        feed.whileVisible(page, () -> {
            live.refresh();
            ModuleMessage.of(feed.status(path)).ifPresent(message -> PseudoClasses.mark(status, message.level()));
        });
    }

    private void addTexts(Page section, List<Setting<?>> texts) {
        texts.forEach(setting -> TextPreview.fill(section, editor, id, (Setting.Text) setting));
    }

    /** A module that is its text shows that, not the same again. */
    private List<String> mathematics() {
        return spec().filter(spec -> texts(true).isEmpty()).stream()
                .flatMap(spec -> Stream.concat(
                        Stream.of(spec.equations()), spec.conversions().stream().map(Conversion::label)))
                .toList();
    }

    private void addEquations(Page section, List<String> mathematics) {
        if (!mathematics.isEmpty() && !mathematics.get(0).isBlank()) {
            section.add(equations(mathematics.get(0)));
        }
        for (String label : mathematics.stream().skip(1).toList()) {
            section.add(Controls.button(
                    label,
                    () -> spec().stream()
                            .flatMap(spec -> spec.conversions().stream())
                            .filter(conversion -> conversion.label().equals(label))
                            .findFirst()
                            .ifPresent(conversion -> editor.modules().convert(id, conversion))));
        }
    }

    /** Comments are set apart, so that one which wraps does not read as more equations. */
    private static Node equations(String text) {
        VBox lines = CardNodes.styled(new VBox(), "equations");
        text.strip().lines().forEach(line -> {
            String[] parts = line.split("#", 2);
            if (!parts[0].isBlank()) {
                lines.getChildren().add(Controls.paragraph(parts[0].strip()));
            }
            if (parts.length > 1) {
                lines.getChildren().add(Controls.paragraph(parts[1].strip(), "caption", "comment"));
            }
        });
        return lines;
    }

    private void addSettings(Page section, List<Setting<?>> settings) {
        for (Setting<?> setting : settings) {
            SettingControl control = SettingControl.of(editor, id, setting);
            section.add(Page.row(Controls.label(setting.name()), control.node()));
            section.follow(control.view());
        }
    }

    /** A text that starts with something in it is what the module is about, and comes first; one that starts empty is an extra. */
    private List<Setting<?>> texts(boolean isMain) {
        return settings(setting ->
                setting instanceof Setting.Text text && text.initial().isEmpty() != isMain);
    }

    private List<Setting<?>> settings(Predicate<Setting<?>> wanted) {
        return spec().map(ModuleSpec::settings).orElse(List.of()).stream()
                .filter(wanted)
                .toList();
    }

    private boolean isMappable() {
        return spec().filter(MappedModule::isWorthShowing).isPresent();
    }

    private Optional<ModuleSpec> spec() {
        return editor.spec(id);
    }
}
