package isochron.app.editor.dialog;

import isochron.app.editor.session.PluginInstaller;
import isochron.app.editor.theme.Controls;
import isochron.engine.plugin.Plugin;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The plugins, each with its modules and its problems. */
public final class PluginList extends VBox {
    private final PluginInstaller installer;
    private final VBox rows = new VBox(8);
    private List<Plugin> shown;

    public PluginList(PluginInstaller installer) {
        super(16);
        this.installer = installer;
        shown = installer.all();
        fill();
        getChildren()
                .addAll(
                        rows,
                        Controls.button("Install…", installer::install),
                        Controls.paragraph(
                                "Plugins are kept in " + installer.folder()
                                        + ". A jar that is rebuilt is taken up while the patch plays.",
                                "caption"));
    }

    /** Follows the plugins. Call it regularly. */
    public void refresh() {
        if (!shown.equals(installer.all())) {
            shown = installer.all();
            fill();
        }
    }

    private void fill() {
        rows.getChildren().setAll(shown.stream().map(this::row).toList());
        if (shown.isEmpty()) {
            rows.getChildren()
                    .add(Controls.paragraph("No plugins are installed. A plugin is a jar that adds modules.", "muted"));
        }
    }

    private Node row(Plugin plugin) {
        VBox text = new VBox(2, Controls.label((plugin.name() + " " + plugin.version()).strip(), "strong"));
        if (!plugin.entries().isEmpty()) {
            List<String> names =
                    plugin.entries().stream().map(entry -> entry.spec().name()).toList();
            text.getChildren().add(Controls.paragraph(String.join(", ", names), "caption"));
        }
        plugin.problems()
                .forEach(
                        problem -> text.getChildren().add(Controls.paragraph("Problem: " + problem, "plugin-problem")));
        HBox.setHgrow(text, Priority.ALWAYS);
        HBox row = new HBox(text);
        if (installer.isRemovable(plugin)) {
            row.getChildren().add(Controls.button("Remove…", () -> installer.remove(plugin)));
        } else {
            text.getChildren().add(Controls.paragraph("From " + plugin.jar(), "caption"));
        }
        row.getStyleClass().add("plugin-row");
        return row;
    }
}
