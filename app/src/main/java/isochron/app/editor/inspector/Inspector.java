package isochron.app.editor.inspector;

import isochron.app.editor.card.Prompt;
import isochron.app.editor.display.ParameterMapView;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.model.Change;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.PatchModule;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;

/** All about what is selected, or the patch's panel when nothing is. */
public final class Inspector extends ScrollPane {
    private final PatchEditor editor;
    private final SoundFeed feed;
    private final ParameterMapView map;
    private final Node panel;
    private final BooleanProperty showsDetails = new SimpleBooleanProperty();
    private final VBox content = new VBox();
    private Page page = new Page("inspector-page");
    private List<Object> pageKey = List.of();

    public Inspector(PatchEditor editor, SoundFeed feed, Node panel) {
        this.panel = panel;
        this.editor = editor;
        this.feed = feed;
        map = new ParameterMapView(feed);
        getStyleClass().add("inspector");
        content.getStyleClass().add(Prompt.HOST);
        setAccessibleText("Inspector");
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        setContent(content);
        editor.addListener(this::follow);
        follow(Change.OPENED);
    }

    /** Unfolds the patch's name, author, description and tags, and scrolls to them. */
    public void showDetails() {
        showsDetails.set(true);
        applyCss();
        layout();
        setVvalue(getVmax());
    }

    private void follow(Change change) {
        Selection selection = editor.selection();
        Optional<PatchModule> module = selection.onlyModule().flatMap(editor.shown()::module);
        boolean isSeveral = selection.modules().size() > 1;
        List<Object> wanted = List.of(
                editor.levelIds(),
                editor.catalog(),
                module.map(PatchModule::id),
                module.map(PatchModule::type),
                selection.onlyCable(),
                isSeveral);
        if (change != Change.OPENED && wanted.equals(pageKey)) {
            page.refresh();
            return;
        }
        pageKey = wanted;
        Prompt.dismiss(content);
        map.show(null);
        page = new Page("inspector-page");
        if (module.isPresent()) {
            new ModulePage(editor, module.get().id()).fill(page, feed, map);
        } else if (selection.onlyCable().isPresent()) {
            CablePage.fill(page, editor, selection.onlyCable().get());
        } else if (isSeveral) {
            fillWithSeveral();
        } else {
            PatchPage.fill(page, editor, panel, showsDetails);
        }
        content.getChildren().setAll(page);
        setVvalue(0);
    }

    private void fillWithSeveral() {
        page.paragraph(() -> editor.selection().modules().size() + " modules", "heading");
        page.paragraph(() -> "Group them to make a module of your own, with the ports that you choose.", "muted");
        page.add(Page.buttons(
                Controls.button("Group into a subpatch", editor.subpatches()::group),
                Controls.button("Tidy", editor.selected()::tidy),
                Controls.button("Duplicate", editor.clipboard()::duplicate),
                Controls.button("Delete", editor.selected()::delete)));
    }
}
