package isochron.engine.patch;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A patch's modules: an immutable list that shares all but one chunk with the list that it was made from. So a knob is found,
 * turned and compared about as quickly among thousands of modules as among twenty (the benchmark row {@code knob}).
 */
final class ModuleList extends AbstractList<PatchModule> implements RandomAccess {
    /** About the square root of the most modules. */
    private static final int CHUNK = 64;

    private final PatchModule[][] chunks;
    private final int size;
    private volatile @Nullable Map<String, Integer> indexById;

    private ModuleList(PatchModule[][] chunks, int size, @Nullable Map<String, Integer> indexById) {
        this.chunks = chunks;
        this.size = size;
        this.indexById = indexById;
    }

    static ModuleList of(List<PatchModule> modules) {
        if (modules instanceof ModuleList same) {
            return same;
        }
        PatchModule[] all = List.copyOf(modules).toArray(PatchModule[]::new);
        PatchModule[][] chunks = new PatchModule[(all.length + CHUNK - 1) / CHUNK][];
        Arrays.setAll(chunks, i -> Arrays.copyOfRange(all, i * CHUNK, Math.min(all.length, (i + 1) * CHUNK)));
        return new ModuleList(chunks, all.length, null);
    }

    /** The index of the first module with an id, or -1. */
    int indexOfId(String id) {
        Map<String, Integer> indexes = indexById;
        if (indexes == null) {
            indexes = new HashMap<>();
            for (int i = 0; i < size; i++) {
                indexes.putIfAbsent(get(i).id(), i);
            }
            indexById = indexes;
        }
        return indexes.getOrDefault(id, -1);
    }

    ModuleList with(int index, PatchModule module) {
        PatchModule[][] changed = chunks.clone();
        changed[index / CHUNK] = chunks[index / CHUNK].clone();
        changed[index / CHUNK][index % CHUNK] = module;
        return new ModuleList(changed, size, module.id().equals(get(index).id()) ? indexById : null);
    }

    @Override
    public PatchModule get(int index) {
        return chunks[Objects.checkIndex(index, size) / CHUNK][index % CHUNK];
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModuleList list ? Arrays.deepEquals(chunks, list.chunks) : super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode();
    }
}
