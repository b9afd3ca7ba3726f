package isochron.engine.patch;

import java.util.List;

/** What a patch says of itself. Any part may be empty. */
public record About(String name, String author, String description, List<String> tags) {
    public static final About NOTHING = new About("", "", "", List.of());

    public About {
        tags = List.copyOf(tags);
    }

    public About withName(String newName) {
        return new About(newName, author, description, tags);
    }
}
