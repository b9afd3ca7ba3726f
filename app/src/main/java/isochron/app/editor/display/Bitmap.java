package isochron.app.editor.display;

import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import org.jspecify.annotations.Nullable;

/** Turns pixels into an image, and keeps that image for the next pixels of the same size. */
final class Bitmap {
    private @Nullable WritableImage image;

    /** Takes premultiplied ARGB, row by row from the top. */
    Image of(int[] argb, int width) {
        int height = argb.length / width;
        if (image == null || image.getWidth() != width || image.getHeight() != height) {
            image = new WritableImage(width, height);
        }
        image.getPixelWriter().setPixels(0, 0, width, height, PixelFormat.getIntArgbPreInstance(), argb, 0, width);
        return image;
    }
}
