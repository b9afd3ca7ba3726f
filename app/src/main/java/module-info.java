import org.jspecify.annotations.NullMarked;

/** The command line and the editor. It is open because picocli and JavaFX work by reflection. */
@NullMarked
open module isochron.app {
    requires isochron.engine;
    requires atlantafx.base;
    requires com.google.gson;
    requires info.picocli;
    requires java.logging;
    requires javafx.controls;
    requires jdk.management;
    requires JTransforms;
    requires me.tongfei.progressbar;
    requires org.commonmark;
    requires org.commonmark.ext.gfm.tables;
    requires org.commonmark.ext.heading.anchor;
    requires org.fxmisc.flowless;
    requires org.fxmisc.richtext;
    requires org.fxmisc.undo;
    requires org.kordamp.ikonli.core;
    requires org.kordamp.ikonli.feather;
    requires org.kordamp.ikonli.javafx;
    requires reactfx;
    requires static org.jspecify;
}
