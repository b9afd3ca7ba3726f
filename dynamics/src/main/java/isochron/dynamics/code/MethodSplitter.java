package isochron.dynamics.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts a program into parts that each fit one method. A number that a later part needs waits in a scratch slot. */
final class MethodSplitter {
    /** For each part, its values in order. A value that an earlier part has too is loaded if it has a scratch slot. */
    final List<Set<Value>> parts = new ArrayList<>();

    final Map<Value, Integer> scratchSlots = new HashMap<>();
    private final Set<Value> fixed = new LinkedHashSet<>();
    private final int firstScratchSlot;

    MethodSplitter(Program program, int methodSize) {
        firstScratchSlot = program.slots;
        fixOrder(program);
        cut(program, methodSize);
    }

    int slots() {
        return firstScratchSlot + scratchSlots.size();
    }

    /**
     * Finds the values that are worked out once, in the order of writing. The rest (constants, conditions, bit patterns,
     * and loads of slots not yet overwritten) are worked out afresh in each part that needs them.
     */
    private void fixOrder(Program program) {
        int[] lastUse = new int[program.size()];
        if (program.result != null) {
            lastUse[program.result.index] = program.size();
        }
        Map<Double, Integer> storedAt = new HashMap<>();
        for (int i = program.size() - 1; i >= 0; i--) {
            Value value = program.nodes.get(i);
            if (value.op == Op.STORE) {
                storedAt.put(value.immediate, i);
                lastUse[i] = i;
            }
            if (lastUse[i] > 0) {
                int use = value.op.sort == Op.Sort.REAL ? i : lastUse[i];
                value.operands.forEach(operand -> lastUse[operand.index] = Math.max(lastUse[operand.index], use));
            }
        }
        for (Value value : program.nodes) {
            boolean isFixed =
                    switch (value.op) {
                        case CONSTANT -> false;
                        case LOAD -> lastUse[value.index] > storedAt.getOrDefault(value.immediate, Integer.MAX_VALUE);
                        default -> value.op.sort == Op.Sort.REAL && lastUse[value.index] > 0;
                    };
            if (isFixed) {
                fixed.add(value);
            }
        }
    }

    private void cut(Program program, int methodSize) {

        Set<Value> part = new LinkedHashSet<>();
        for (Value value : fixed) {
            if (part.size() >= methodSize) {
                parts.add(part);
                part = new LinkedHashSet<>();
            }
            for (Value operand : value.operands) {
                fetch(operand, part);
            }
            part.add(value);
        }
        if (program.result != null) {
            fetch(program.result, part);
        }
        parts.add(part);
    }

    private void fetch(Value value, Set<Value> part) {
        if (part.contains(value)) {
            return;
        }
        if (fixed.contains(value)) {
            scratchSlots.putIfAbsent(value, slots());
        } else {
            value.operands.forEach(operand -> fetch(operand, part));
        }
        part.add(value);
    }
}
