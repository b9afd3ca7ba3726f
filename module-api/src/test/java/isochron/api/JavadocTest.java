package isochron.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class JavadocTest {
    @Test
    void everyPublicTypeSaysWhichThreadsMayCallIt() throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        Map<String, String> comments = new TreeMap<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/isochron"));
                StandardJavaFileManager manager = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            List<Path> sources = files.filter(Files::isRegularFile).toList();
            JavacTask task = (JavacTask)
                    javac.getTask(null, manager, null, null, null, manager.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree unit : task.parse()) {
                new PublicTypes(DocTrees.instance(task), comments).scan(unit, null);
            }
        }
        assertThat(comments).containsKeys("ModuleType", "Portrait");
        assertThat(comments)
                .allSatisfy((type, comment) -> assertThat(comment).as(type).contains("Threads"));
    }

    private static final class PublicTypes extends TreePathScanner<Void, Void> {
        private final DocTrees trees;
        private final Map<String, String> comments;

        PublicTypes(DocTrees trees, Map<String, String> comments) {
            this.trees = trees;
            this.comments = comments;
        }

        @Override
        public Void visitClass(ClassTree type, Void unused) {
            boolean inInterface = getCurrentPath().getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
            if (!inInterface && !type.getModifiers().getFlags().contains(Modifier.PUBLIC)) {
                return null;
            }
            comments.put(type.getSimpleName().toString(), String.valueOf(trees.getDocComment(getCurrentPath())));
            return super.visitClass(type, null);
        }
    }
}
