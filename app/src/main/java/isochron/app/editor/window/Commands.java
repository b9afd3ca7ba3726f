package isochron.app.editor.window;

import isochron.api.Setting;
import isochron.app.editor.canvas.PatchCanvas;
import isochron.app.editor.keyboard.KeyboardShift;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.session.Document;
import isochron.app.editor.session.Session;
import isochron.app.editor.session.Transport;
import isochron.app.editor.theme.Theme;
import isochron.engine.audio.Player;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.input.Clipboard;

/** Every action of the editor, in the order of the menus. */
final class Commands {
    /** A menu, whose groups have lines between them. */
    record Section(String title, List<List<Action>> groups) {
        Stream<Action> actions() {
            return groups.stream().flatMap(List::stream);
        }
    }

    final Action open;
    final Action undo;
    final Action redo;
    final Action record;
    final Action panic;
    final Action stop;
    final Action mute;
    final Action pauseSong;
    final Action loopSong;
    final Action stopSong;
    final Action zoomIn;
    final Action zoomOut;
    final Action preferences;
    final Action quit;

    private final EditorWindow window;
    private final Session session;
    private final PatchEditor editor;
    private final Workspace workspace;
    private final PatchCanvas canvas;
    private final List<Section> sections;
    private boolean showsCpuShares;
    private boolean isMuted;

    Commands(EditorWindow window, Session session, Workspace workspace) {
        this.window = window;
        this.session = session;
        this.workspace = workspace;
        editor = session.editor();
        canvas = workspace.canvas;
        Transport transport = session.transport();
        open = new Action("Open…", session.importer()::open).keys("Shortcut+O");
        undo = new Action("Undo", editor::undo).keys("Shortcut+Z").of(editor::undoName);
        redo = new Action("Redo", editor::redo).keys("Shift+Shortcut+Z").of(editor::redoName);
        record = new Action("Record", session.recorder()::toggle)
                .keys("Shortcut+R")
                .onWhile(() -> session.recorder().recording().isPresent());
        panic = new Action("Panic", transport::panic).keys("Shortcut+Period");
        stop = new Action("Stop the sound", transport::toggleSound)
                .keys("Shortcut+Enter")
                .onWhile(session.player()::isSilenced);
        mute = new Action("Mute", () -> isMuted = !isMuted)
                .keys("Shift+Shortcut+M")
                .when(() -> !session.isHosted())
                .onWhile(this::isMuted);
        Player player = session.player();
        BooleanSupplier hasSong = () -> transport.song().isPresent();
        pauseSong = new Action("Pause MIDI file", transport::togglePause)
                .keys("Alt+Shortcut+P")
                .when(hasSong)
                .onWhile(() -> hasSong.getAsBoolean() && player.isSongPaused());
        loopSong = new Action("Loop MIDI file", () -> player.loopSongs(!player.loopsSongs()))
                .keys("Shortcut+L")
                .onWhile(player::loopsSongs);
        stopSong = new Action("Stop MIDI file", transport::stopSong)
                .keys("Shift+Shortcut+P")
                .when(hasSong);
        zoomIn = new Action("Zoom in", canvas::zoomIn).keys("Shortcut+Equals");
        zoomOut = new Action("Zoom out", canvas::zoomOut).keys("Shortcut+Minus");
        preferences = new Action("Preferences…", window::showPreferences).keys("Shortcut+Comma");
        quit = new Action(session.isHosted() ? "Close" : "Quit", window::quit).keys("Shortcut+Q");
        sections = List.of(file(), edit(), patch(), play(), view(), help());
    }

    List<Section> sections() {
        return sections;
    }

    boolean isMuted() {
        return isMuted;
    }

    /** While a sheet is open, only silencing the sound and stopping a recording are possible. */
    void refresh(boolean isSheetOpen) {
        boolean isRecording = session.recorder().recording().isPresent();
        sections.stream().flatMap(Section::actions).forEach(action -> {
            boolean isUrgent = List.of(panic, stop, mute).contains(action) || (isRecording && action.equals(record));
            action.setBlocked(isSheetOpen && !isUrgent);
        });
    }

    private Section file() {
        Document document = session.document();
        Transport transport = session.transport();
        return new Section(
                "File",
                List.of(
                        List.of(
                                new Action("New", document::create).keys("Shortcut+N"),
                                new Action("New with a ready voice", document::createVoice).keys("Alt+Shortcut+N"),
                                open,
                                new Action("Open from clipboard", this::openClipboard).keys("Shift+Shortcut+V"),
                                new Action("Recover unsaved work…", session::recoverWork)),
                        List.of(
                                new Action("Save", document::save).keys("Shortcut+S"),
                                new Action("Save as…", document::saveAs).keys("Shift+Shortcut+S"),
                                new Action("Export MIDI file as WAV…", transport::startExport)
                                        .keys("Shift+Shortcut+E")
                                        .when(() -> transport.export().isEmpty()),
                                new Action("Cancel export", transport::cancelExport)
                                        .when(() -> transport.export().isPresent())),
                        List.of(new Action("Plugins…", window::showPlugins), preferences),
                        List.of(quit)));
    }

    private Section edit() {
        BooleanSupplier any = () -> !editor.selection().isEmpty();
        return new Section(
                "Edit",
                List.of(
                        List.of(undo, redo),
                        List.of(
                                new Action("Cut", canvas::cut)
                                        .keys("Shortcut+X")
                                        .when(any),
                                new Action("Copy", canvas::copy)
                                        .keys("Shortcut+C")
                                        .when(any),
                                new Action("Paste", canvas::paste).keys("Shortcut+V"),
                                new Action("Duplicate", editor.clipboard()::duplicate)
                                        .keys("Shortcut+D")
                                        .when(any),
                                new Action("Delete", editor.selected()::delete)
                                        .keys("Delete")
                                        .when(any),
                                new Action("Delete, and keep the chain", editor.chains()::deleteKeepingChain)
                                        .keys("Shift+Delete")
                                        .when(any)),
                        List.of(new Action("Select all", editor.selected()::selectAll).keys("Shortcut+A"))));
    }

    private Section patch() {
        BooleanSupplier modules = () -> !editor.selection().modules().isEmpty();
        BooleanSupplier subpatch = () -> editor.subpatches().selected().isPresent();
        return new Section(
                "Patch",
                List.of(
                        List.of(
                                new Action("Add module…", this::addModule).keys("Shortcut+K"),
                                new Action("Find module…", () -> {
                                            workspace.showCanvas();
                                            canvas.findModule();
                                        })
                                        .keys("Shift+Shortcut+F"),
                                new Action("Add note", canvas::addNote).keys("Shift+Shortcut+N"),
                                new Action("Tidy", canvas::tidy).keys("Shortcut+T")),
                        List.of(
                                new Action("Edit text", this::editText)
                                        .keys("Shortcut+E")
                                        .when(() -> selectedText().isPresent()),
                                new Action("Bypass", editor.selected()::toggleBypass)
                                        .keys("Shortcut+B")
                                        .when(modules)
                                        .onWhile(editor.selected()::isBypassed),
                                new Action("Randomize", editor.selected()::randomize)
                                        .keys("Shift+Shortcut+R")
                                        .when(modules),
                                new Action("Reset", editor.selected()::reset)
                                        .keys("Shortcut+I")
                                        .when(modules)),
                        List.of(
                                new Action("Group into subpatch", editor.subpatches()::group)
                                        .keys("Shortcut+G")
                                        .when(modules),
                                new Action("Ungroup", editor.subpatches()::ungroup)
                                        .keys("Shift+Shortcut+G")
                                        .when(subpatch),
                                new Action("Enter subpatch", this::enterSubpatch)
                                        .keys("Shortcut+Down")
                                        .when(subpatch),
                                new Action("Leave subpatch", editor.subpatches()::leave)
                                        .keys("Shortcut+Up")
                                        .when(() -> !editor.levelIds().isEmpty())),
                        List.of(
                                new Action("Name and description", this::describePatch),
                                new Action("Load Scala tuning…", session::loadTuning))));
    }

    private Section play() {
        Transport transport = session.transport();
        BooleanSupplier hasPanel = () -> !editor.patch().panel().isEmpty();
        return new Section(
                "Play",
                List.of(
                        List.of(record, mute, stop, panic),
                        List.of(
                                new Action("Previous patch", () -> workspace.browser.step(-1)).keys("Shortcut+Page Up"),
                                new Action("Next patch", () -> workspace.browser.step(1)).keys("Shortcut+Page Down")),
                        List.of(
                                new Action("Compare A and B", editor.panel()::switchState)
                                        .keys("F3")
                                        .when(hasPanel),
                                new Action("Copy to the other state", editor.panel()::copyState)
                                        .worded(() -> editor.panel().isOnB() ? "Copy B to A" : "Copy A to B")
                                        .when(hasPanel),
                                new Action("Hold", workspace.keyboard::toggleHold)
                                        .worded(() -> "Hold (5)")
                                        .onWhile(workspace.keyboard::isHolding)),
                        List.of(
                                new Action("Play MIDI file…", transport::playSong).keys("Shortcut+P"),
                                pauseSong,
                                loopSong,
                                stopSong),
                        Stream.of(KeyboardShift.values()).map(this::shift).toList()));
    }

    private Action shift(KeyboardShift shift) {
        return new Action(shift.label(), () -> workspace.keyboard.shift(shift))
                .worded(() -> workspace.keyboard.describe(shift));
    }

    private Section view() {
        return new Section(
                "View",
                List.of(
                        List.of(
                                zoomIn,
                                zoomOut,
                                new Action("Actual size", canvas::actualSize).keys("Shortcut+0"),
                                new Action("Fit patch", canvas::fit).keys("Shortcut+9")),
                        List.of(
                                new Action("Panel fills the window", workspace::togglePanel)
                                        .keys("F2")
                                        .onWhile(workspace::isPanelWide),
                                new Action("Search browser", this::searchBrowser).keys("Shortcut+F"),
                                panel("Browser", workspace.browser).keys("Shortcut+1"),
                                panel("Inspector", workspace.inspector).keys("Shortcut+2"),
                                panel("Analyzer and keyboard", workspace.bottom).keys("Shortcut+3")),
                        List.of(
                                new Action("CPU on cards", this::toggleCpuShares).onWhile(() -> showsCpuShares),
                                new Action("Light theme", this::toggleTheme)
                                        .onWhile(() -> window.theme() == Theme.LIGHT))));
    }

    private Section help() {
        return new Section(
                "Help",
                List.of(List.of(
                        new Action("Keys and gestures", window::showHelp).keys("F1"),
                        new Action("Manual", window::showManual),
                        new Action("About Isochron", window::showAbout))));
    }

    private static Action panel(String name, Node panel) {
        return new Action(name, () -> panel.setVisible(!panel.isVisible())).onWhile(panel::isVisible);
    }

    private void addModule() {
        workspace.showCanvas();
        canvas.openSearch();
    }

    private void openClipboard() {
        String text = Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), "");
        session.importer().openText(text, "the clipboard");
    }

    private Optional<Setting.Text> selectedText() {
        return editor.selection().onlyModule().flatMap(editor.drafts()::mainText);
    }

    private void editText() {
        editor.selection()
                .onlyModule()
                .ifPresent(
                        id -> selectedText().ifPresent(text -> editor.drafts().open(id, text)));
    }

    private void enterSubpatch() {
        editor.subpatches().selected().ifPresent(editor.subpatches()::enter);
    }

    /** The inspector describes the patch when nothing is selected. */
    private void describePatch() {
        editor.subpatches().leaveTo(0);
        editor.select(Selection.NONE);
        workspace.showCanvas();
        workspace.inspector.setVisible(true);
        workspace.inspector.showDetails();
    }

    private void searchBrowser() {
        workspace.browser.setVisible(true);
        workspace.browser.focusSearch();
    }

    private void toggleCpuShares() {
        showsCpuShares = !showsCpuShares;
        canvas.showCpuShares(showsCpuShares);
    }

    private void toggleTheme() {
        window.setTheme(window.theme() == Theme.DARK ? Theme.LIGHT : Theme.DARK);
    }
}
