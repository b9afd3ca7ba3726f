package isochron.app.editor.browser;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import isochron.app.editor.browser.EntryCell.Row;
import isochron.app.editor.model.Addable;
import isochron.app.editor.theme.Controls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.Toggle;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Lists patches or modules. A click opens a patch or adds a module, and a module can be dragged to its place. */
public final class Browser extends VBox {
    private static final int MAX_TAGS = 7;
    private static final int ROWS_ABOVE_OPEN = 2;

    public interface Chooser {
        /** Opens a patch, or adds a module at a point of the scene or, with null, where there is room. */
        void choose(BrowserEntry.Target target, @Nullable Point2D scenePoint);
    }

    private final Chooser chooser;
    private final Runnable leave;
    private final ToggleGroup tabs = new ToggleGroup();
    private final ToggleButton patchesTab = tab("Patches");
    private final ToggleButton modulesTab = tab("Modules");
    private final TextField search = new TextField();
    private final ToggleGroup tagChoice = new ToggleGroup();
    private final FlowPane tags = new FlowPane();
    private final ListView<Row> list = new ListView<>();
    private List<BrowserEntry> patches = List.of();
    private List<Addable> modules = List.of();
    private BrowserEntry.@Nullable Target open;

    /** {@code leave} gives the focus back to the rest of the editor. */
    public Browser(Chooser chooser, Runnable leave) {
        this.chooser = chooser;
        this.leave = leave;
        HBox tabRow = new HBox(patchesTab, modulesTab);
        tabRow.getStyleClass().add("segments");
        search.setId("browser-search");
        search.setAccessibleText("Search the browser");
        search.textProperty().addListener(changed -> refill());
        search.addEventFilter(KeyEvent.KEY_PRESSED, this::keyInSearch);
        StackPane searchBox = new StackPane(search, new FontIcon(Feather.SEARCH));
        searchBox.getStyleClass().add("search-box");
        tags.getStyleClass().add("tags");
        tags.managedProperty().bind(tags.visibleProperty());
        tags.visibleProperty().bind(patchesTab.selectedProperty());
        tagChoice.selectedToggleProperty().addListener(changed -> refill());
        list.setAccessibleText("Patches and modules");
        list.setPlaceholder(Controls.label("Nothing matches", "muted"));
        list.setCellFactory(view -> cell());
        list.addEventFilter(KeyEvent.KEY_PRESSED, this::keyInList);
        setVgrow(list, Priority.ALWAYS);
        VBox header = new VBox(tabRow, searchBox, tags);
        header.getStyleClass().add("browser-header");
        getChildren().addAll(header, list);
        getStyleClass().add("browser");
        tabs.selectedToggleProperty().addListener((property, old, chosen) -> {
            if (chosen == null) {
                old.setSelected(true);
            } else {
                search.setPromptText(chosen == patchesTab ? "Search patches" : "Search modules");
                search.clear();
                refill();
                list.scrollTo(0);
            }
        });
        patchesTab.setSelected(true);
    }

    public void setPatches(List<BrowserEntry> entries) {
        if (!entries.equals(patches)) {
            patches = entries;
            offerTags();
            refill();
        }
    }

    public void setModules(List<Addable> addables) {
        modules = addables;
        refill();
    }

    /** Marks the patch that is open, if it is one that may be listed. */
    public void markOpen(BrowserEntry.@Nullable Target patch) {
        open = patch;
        refill();
    }

    /** Opens the patch so many places after the open one, among those that are listed, going round at the ends. */
    public void step(int places) {
        List<BrowserEntry.Target> listed = listedPatches();
        int at = listed.indexOf(open);
        if (!listed.isEmpty()) {
            openAt(Math.floorMod(at < 0 ? Math.min(0, places) : at + places, listed.size()));
        }
    }

    /** Opens the patch at a place in the list, from 0, unless there is none or it is open. */
    public void openAt(int place) {
        List<BrowserEntry.Target> listed = listedPatches();
        if (place < listed.size() && !listed.get(place).equals(open)) {
            chooser.choose(listed.get(place), null);
            revealOpen();
        }
    }

    public void showModules() {
        modulesTab.setSelected(true);
    }

    public void focusSearch() {
        search.requestFocus();
        search.selectAll();
    }

    private List<BrowserEntry.Target> listedPatches() {
        Stream<BrowserEntry> entries = patchesTab.isSelected()
                ? list.getItems().stream().map(Row::entry).filter(Objects::nonNull)
                : patches.stream();
        return entries.map(BrowserEntry::target).collect(toCollection(ArrayList::new));
    }

    private void revealOpen() {
        for (int i = 0; i < list.getItems().size(); i++) {
            BrowserEntry entry = list.getItems().get(i).entry();
            if (entry != null && entry.target().equals(open)) {
                list.getSelectionModel().select(i);
                list.scrollTo(Math.max(0, i - ROWS_ABOVE_OPEN));
            }
        }
    }

    /** The arrows open patches as they go, so that each can be played at once. */
    private void keyInList(KeyEvent event) {
        boolean isArrow = event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN;
        boolean isPage = event.getCode() == KeyCode.PAGE_UP || event.getCode() == KeyCode.PAGE_DOWN;
        if (isPage && event.isShortcutDown()) {
            step(event.getCode() == KeyCode.PAGE_UP ? -1 : 1); // The list would keep the menu's shortcut for itself.
            event.consume();
        } else if (event.getCode() == KeyCode.ENTER && !event.isShortcutDown()) {
            choose(list.getSelectionModel().getSelectedItem(), null);
        } else if (isArrow && patchesTab.isSelected() && !event.isShortcutDown()) {
            step(event.getCode() == KeyCode.UP ? -1 : 1);
            event.consume();
        }
    }

    private ToggleButton tab(String name) {
        ToggleButton tab = new ToggleButton(name);
        tab.setAccessibleText(name);
        tab.setToggleGroup(tabs);
        tab.setMaxWidth(Double.MAX_VALUE);
        tab.setPrefWidth(0);
        HBox.setHgrow(tab, Priority.ALWAYS);
        return tab;
    }

    private EntryCell cell() {
        EntryCell cell = new EntryCell();
        cell.setOnDragDetected(event -> cell.setCursor(isModule(cell.getItem()) ? Cursor.CLOSED_HAND : null));
        cell.addEventHandler(MouseEvent.MOUSE_RELEASED, event -> {
            cell.setCursor(null);
            if (event.getButton() != MouseButton.PRIMARY) {
                return;
            }
            if (isModule(cell.getItem())) {
                leave.run(); // After a patch the list keeps the focus, for the arrows.
            }
            if (cell.contains(event.getX(), event.getY())) {
                // Whoever double-clicks wants it once.
                choose(event.getClickCount() > 1 ? null : cell.getItem(), null);
            } else if (isModule(cell.getItem())) {
                choose(cell.getItem(), new Point2D(event.getSceneX(), event.getSceneY()));
            }
        });
        return cell;
    }

    private static boolean isModule(@Nullable Row row) {
        return row != null && row.entry() != null && !row.entry().isPatch();
    }

    private void choose(@Nullable Row row, @Nullable Point2D scenePoint) {
        if (row != null && row.entry() != null) {
            chooser.choose(row.entry().target(), scenePoint);
        }
    }

    private void keyInSearch(KeyEvent event) {
        Row first = list.getItems().stream()
                .filter(row -> row.entry() != null)
                .findFirst()
                .orElse(null);
        switch (event.getCode()) {
            case ENTER -> {
                leave.run();
                choose(first, null);
            }
            case DOWN -> {
                list.getSelectionModel().select(first);
                list.requestFocus();
                if (patchesTab.isSelected()) {
                    openAt(0);
                }
            }
            case ESCAPE -> {
                search.clear();
                leave.run();
            }
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void offerTags() {
        String chosen = chosenTag();
        tagChoice.getToggles().clear();
        tags.getChildren().clear();
        Map<String, Long> uses = patches.stream()
                .flatMap(entry -> entry.tags().stream())
                .collect(groupingBy(tag -> tag, TreeMap::new, counting()));
        uses.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_TAGS)
                .forEach(use -> {
                    ToggleButton chip = new ToggleButton(use.getKey());
                    chip.setMnemonicParsing(false);
                    chip.setToggleGroup(tagChoice);
                    chip.setSelected(use.getKey().equals(chosen));
                    tags.getChildren().add(chip);
                });
    }

    private @Nullable String chosenTag() {
        Toggle chip = tagChoice.getSelectedToggle();
        return chip instanceof ToggleButton button ? button.getText() : null;
    }

    private void refill() {
        String tag = patchesTab.isSelected() ? chosenTag() : null;
        List<Row> rows = new ArrayList<>();
        String group = "";
        List<BrowserEntry> found = patchesTab.isSelected()
                ? BrowserEntry.search(patches, search.getText())
                : Addable.matching(search.getText(), modules).stream()
                        .map(BrowserEntry::of)
                        .toList();
        for (BrowserEntry entry : found) {
            if (tag == null || entry.tags().contains(tag)) {
                if (search.getText().isBlank() && !entry.group().equals(group)) {
                    group = entry.group();
                    rows.add(new Row(group, null, false));
                }
                rows.add(new Row(entry.group(), entry, entry.target().equals(open)));
            }
        }
        if (!rows.equals(list.getItems())) {
            int selected = list.getSelectionModel().getSelectedIndex();
            boolean isSameLength = rows.size() == list.getItems().size();
            list.getItems().setAll(rows);
            if (isSameLength) {
                list.getSelectionModel().select(selected);
            }
        }
    }
}
