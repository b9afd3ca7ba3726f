package isochron.app.editor.layout;

import isochron.engine.patch.Cable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sorts modules into columns, so that every cable but one of each loop runs to the right. */
final class ColumnRanks {
    private static final class Vertex {
        final String id;
        final Set<Vertex> next = new LinkedHashSet<>();
        boolean isFed;
        boolean isSeen;
        int order;
        int rank;

        Vertex(String id) {
            this.id = id;
        }
    }

    private record Visit(Vertex vertex, Iterator<Vertex> rest) {}

    private ColumnRanks() {}

    /** The columns from left to right. Each module stands as far right as those that it feeds allow. */
    static List<List<String>> columns(Collection<String> ids, List<Cable> cables) {
        Map<String, Vertex> vertices = new LinkedHashMap<>();
        ids.forEach(id -> vertices.put(id, new Vertex(id)));
        for (Cable cable : cables) {
            Vertex from = vertices.get(cable.from().module());
            Vertex to = vertices.get(cable.to().module());
            if (from != null && to != null && !from.equals(to)) {
                from.next.add(to);
                to.isFed = true;
            }
        }
        List<Vertex> lastFirst = postOrder(vertices.values());
        for (int i = lastFirst.size() - 1; i >= 0; i--) {
            Vertex vertex = lastFirst.get(i);
            onward(vertex).forEach(next -> next.rank = Math.max(next.rank, vertex.rank + 1));
        }
        for (Vertex vertex : lastFirst) {
            vertex.rank = onward(vertex).mapToInt(next -> next.rank - 1).min().orElse(vertex.rank);
        }
        Map<Integer, List<String>> columns = new TreeMap<>();
        for (Vertex vertex : vertices.values()) {
            columns.computeIfAbsent(vertex.rank, rank -> new ArrayList<>()).add(vertex.id);
        }
        return List.copyOf(columns.values());
    }

    private static Stream<Vertex> onward(Vertex vertex) {
        return vertex.next.stream().filter(next -> next.order < vertex.order);
    }

    /** Depth first from the sources, on a stack of its own, as a chain may be thousands long. */
    private static List<Vertex> postOrder(Collection<Vertex> vertices) {
        List<Vertex> finished = new ArrayList<>();
        Deque<Visit> stack = new ArrayDeque<>();
        Consumer<Vertex> visit = vertex -> {
            if (!vertex.isSeen) {
                vertex.isSeen = true;
                stack.push(new Visit(vertex, vertex.next.iterator()));
            }
        };
        for (Vertex start :
                vertices.stream().sorted(Comparator.comparing(v -> v.isFed)).toList()) {
            visit.accept(start);
            while (!stack.isEmpty()) {
                if (stack.element().rest().hasNext()) {
                    visit.accept(stack.element().rest().next());
                } else {
                    Vertex done = stack.pop().vertex();
                    done.order = finished.size();
                    finished.add(done);
                }
            }
        }
        return finished;
    }
}
