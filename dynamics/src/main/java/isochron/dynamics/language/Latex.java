package isochron.dynamics.language;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The front end for LaTeX: it writes commands and groups as a keyboard would, and leaves their meaning to the grammar. */
final class Latex {
    private static final String BOUNDARY = String.valueOf(Source.BOUNDARY);

    /** Stands for {@code &} until it is known whether that parts a value from its condition. */
    private static final String COLUMN = "\t";

    private static final Pattern MARK = Pattern.compile("\\\\[A-Za-z\\\\(\\[]");
    private static final Pattern COMMAND = Pattern.compile("\\\\([A-Za-z]++|\\h*+\\n|.)");
    private static final Pattern WIKIPEDIA = Pattern.compile("\\{\\\\(?:display|text)style");
    private static final Pattern ROW_GAP = Pattern.compile("\\*?+(?:\\[[-\\d.]++ ?[a-z]{2}\\])?+");
    private static final Pattern ATOM =
            Pattern.compile("[\\s" + BOUNDARY + "]*+(?:\\p{L}[\\p{L}_]*+|[\\d.]++)[\\s" + BOUNDARY + "]*+");
    /** What a group holds if it must not be bracketed: statements, a primed name, nothing, one bracket, or d/dt. */
    private static final Pattern NO_VALUE =
            Pattern.compile("(?s).*[=→].*|.*'.?|\\s*+[()\\[\\]|]?+\\s*+| d(?:\\^\\(\\d\\))?+/\\S++ ");

    private static final Pattern GAPS = Pattern.compile("[\\s" + BOUNDARY + "]++");
    private static final Pattern NUMERATOR = Pattern.compile("d(?!elta)(?:\\^\\(\\d\\))?+(?:\\p{L}[^-+/]*+)?+");
    private static final Pattern DENOMINATOR = Pattern.compile("\\(?d(?!elta)\\p{L}++\\)?(?:\\^\\(\\d\\))?+");
    private static final Pattern CASE_WORDS = Pattern.compile("\\b(?:if|for|when|otherwise|else)\\b|[,.;](?=\\s*+$)");
    private static final Pattern OWN_LINE = Pattern.compile("(?im)^(?:param|let|start|out|angle)\\h.*+\\n");

    private static final Map<String, String> SYMBOLS = Words.pairs("""
            cdot * times * ast * div / le <= leq <= leqslant <= ge >= geq >= geqslant >= ne != neq != lt < gt >
            to → rightarrow → leftarrow → gets → mapsto → longrightarrow → longleftarrow → equiv = approx = coloneqq =
            land ∧ wedge ∧ lor ∨ vee ∨ prime ' { ( } ) lbrace ( rbrace ) lbrack ( rbrack ) vert | mid | rvert ) rfloor )
            rceil ) _ _ Rightarrow : implies :""");

    private static final Map<String, String> NAMES = Words.pairs("""
            infty inf ell l hbar hbar bmod mod mod mod in in lvert abs( lfloor floor( lceil ceil(""");

    private static final Set<String> SPACES = Words.of(", ; : ! > ( ) enspace thinspace space");
    private static final Set<String> IGNORED = Words.of("""
            displaystyle textstyle scriptstyle nonumber notag rm it bf cal limits big Big bigg Bigg bigl bigr Bigl Bigr
            biggl biggr Biggl Biggr noindent""");

    private static final Set<String> WITH_IGNORED_ARGUMENT = Words.of("label tag hspace vspace phantom color");
    private static final Set<String> FONTS = Words.of("""
            mathrm mathit mathbf mathsf mathcal mathbb mathop boldsymbol bm operatorname text textrm textit mbox boxed""");

    private final Source in;
    private final String text;
    private final Remarks remarks;
    private int at;
    private int depth;

    private Latex(Source in, Remarks remarks) {
        this.in = in;
        this.text = in.toString();
        this.remarks = remarks;
    }

    static boolean recognizes(Source code) {
        return MARK.matcher(code).find();
    }

    static Source plain(Source code, Remarks remarks) {
        Latex latex = new Latex(code, remarks);
        return latex.wikipediaFormulas().append(latex.sequence("")).append("\n", code, code.length());
    }

    /** A browser copies each formula of Wikipedia twice: as loose symbols, and then as LaTeX. */
    private Source wikipediaFormulas() {
        Source out = new Source();
        Matcher formula = WIKIPEDIA.matcher(text);
        while (formula.find(at)) {
            Source before = in.subSequence(at, formula.start());
            OWN_LINE.matcher(before).results().forEach(own -> out.append(before.subSequence(own.start(), own.end())));
            if (OWN_LINE.matcher(before).replaceAll("").contains("=")) {
                remarks.add(before.at(0), "Of a copy from Wikipedia, the formulas in `{\\displaystyle ...}` are read.");
            }
            at = formula.start();
            Source group = argument();
            if (group.toString().matches("(?s).*[=→].*")) {
                out.append(group).append("\n", in, at - 1);
            }
        }
        return out;
    }

    /** Reads up to a closing brace or an {@code \end}, or to the end of the text if {@code closer} is empty. */
    private Source sequence(String closer) {
        int start = at;
        Source out = new Source();
        Source numerator = null;
        while (at < text.length() && (closer.isEmpty() || !text.startsWith(closer, at))) {
            if (text.startsWith("\\over", at) && !Character.isLetter(text.charAt(at + "\\over".length()))) {
                at += "\\over".length();
                numerator = out;
                out = new Source();
            } else {
                element(out);
            }
        }
        if (at == text.length() && !closer.isEmpty()) {
            throw in.at(start - 1).error("this group is never closed", "Add its `" + closer + "`.");
        }
        at += closer.length();
        return numerator == null ? out : fraction(numerator, out, start);
    }

    private void element(Source out) {
        int start = at;
        if (++depth > Equations.MAX_LEVELS) {
            throw Hints.tooDeep(in.at(at));
        }
        char character = text.charAt(at);
        if (character == '\\') {
            command(out);
        } else if (character == '{') {
            Source group = argument();
            boolean isBare =
                    ATOM.matcher(group).matches() || NO_VALUE.matcher(group).matches();
            out.append(isBare ? named(group, out, start) : bracketed(group, start));
        } else if (text.startsWith(" _", at)) {
            at++;
        } else if (text.startsWith("$$", at)) {
            at += 2;
            out.append("\n", in, start);
        } else if ((character == '_' || character == '^') && isTeX()) {
            at++;
            script(out, character, start);
        } else {
            at++;
            boolean isSpace = character == '~' || character == '\t' || (character == '\n' && depth > 1);
            out.append(isSpace ? " " : character == '&' ? COLUMN : String.valueOf(character), in, start);
        }
        depth--;
    }

    /** A line without a command, outside all groups, may be one that the user has added in the plain language. */
    private boolean isTeX() {
        int command = text.indexOf('\\', text.lastIndexOf('\n', at) + 1);
        boolean isPlainLine = depth == 1 && (command < 0 || command > text.indexOf('\n', at));
        return !isPlainLine && "-(".indexOf(text.charAt(at + 1)) < 0;
    }

    private void script(Source out, char mark, int start) {
        Source script = argument();
        while (mark == '^' && Character.isDigit(text.charAt(at - 1)) && Character.isDigit(text.charAt(at))) {
            element(script);
        }
        String written = GAPS.matcher(script).replaceAll("");
        if (mark == '^' && written.matches("'+|\\([3-6]\\)")) {
            out.append(written.startsWith("'") ? written : "'".repeat(written.charAt(1) - '0'), in, start);
        } else if (written.equals("*")) {
            out.append("_star" + BOUNDARY, in, start);
        } else {
            out.append(String.valueOf(mark), in, start).append(bracketed(script, start));
        }
    }

    /** A group without its braces, a command, or one character. */
    private Source argument() {
        skipSpaces();
        if (at >= text.length() - 1 || text.charAt(at) == '}') {
            throw in.at(at).error("an argument is missing here", "Write it in braces, as in `\\frac{a}{b}`.");
        } else if (text.charAt(at) == '{') {
            at++;
            return sequence("}");
        }
        Source one = new Source();
        element(one);
        return one;
    }

    private void command(Source out) {
        int start = at;
        Matcher command = COMMAND.matcher(text).region(at, text.length());
        String name = command.lookingAt() ? command.group(1) : "";
        at += 1 + name.length();
        String letter = name.replaceFirst("^(?:var|up)(?=...)", "");
        if (name.equals("\\") || name.endsWith("\n") || name.equals("[") || name.equals("]") || name.equals("cr")) {
            Matcher gap = ROW_GAP.matcher(text).region(at, text.length());
            at = name.equals("\\") && gap.lookingAt() ? gap.end() : at;
            out.append("\n", in, start);
        } else if (Typography.isGreek(letter)
                || BuiltIns.isFunction(name)
                || BuiltIns.isMissing(name)
                || NAMES.containsKey(name)) {
            out.append(named(new Source().append(NAMES.getOrDefault(name, letter), in, start), out, start));
        } else if (SYMBOLS.containsKey(name) || SPACES.contains(name) || name.isBlank()) {
            out.append(SYMBOLS.getOrDefault(name, " "), in, start);
        } else if (FONTS.contains(name)) {
            out.append(named(argument(), out, start));
        } else if (WITH_IGNORED_ARGUMENT.contains(name)) {
            rawArgument();
        } else if (!IGNORED.contains(name)) {
            structure(name, out, start);
        }
    }

    private void structure(String name, Source out, int start) {
        switch (name) {
            case "frac", "dfrac", "tfrac", "cfrac" -> out.append(fraction(argument(), argument(), start));
            case "dot", "ddot", "dddot", "ddddot" -> out.append(marked(start, "'".repeat(name.length() - 2)));
            case "bar", "overline", "hat", "tilde" -> out.append(marked(start, "_" + name.replace("overline", "bar")));
            case "sqrt" -> root(out, start);
            case "pmod" -> out.append(" mod ", in, start).append(bracketed(argument(), start));
            case "dv", "odv" -> out.append(derivative(start));
            case "partial", "dd" -> out.append(named(new Source().append("d", in, start), out, start));
            case "left", "right" -> delimiter(out, name.equals("left"), start);
            case "quad", "qquad" -> out.append(partsStatements(out) ? ", " : " ", in, start);
            case "begin" -> environment(out, start);
            case "sum", "prod", "int" ->
                throw in.at(start).error("`\\" + name + "` is not supported", "Write out the terms.");
            default ->
                throw in.at(start)
                        .error(
                                Typography.quoted(Typography.printable("\\" + name)) + " is not a known command",
                                "Write what it stands for.");
        }
    }

    /** A name, apart from its neighbours, except that a {@code d} stays joined to what follows it. */
    private Source named(Source name, Source before, int start) {
        int last = before.length() - 1;
        boolean followsD =
                last >= 0 && before.charAt(last) == 'd' && (last == 0 || !Character.isLetter(before.charAt(last - 1)));
        Source out = new Source().append(followsD ? "" : BOUNDARY, in, start);
        if (GAPS.matcher(name).replaceAll("").equals("d")) {
            skipSpaces();
            return out.append("d", in, start);
        }
        return out.append(name).append(BOUNDARY, in, start);
    }

    private Source marked(int start, String mark) {
        return new Source()
                .append(BOUNDARY, in, start)
                .append(argument().replace(GAPS, gap -> ""))
                .append(mark + BOUNDARY, in, start);
    }

    private Source fraction(Source numerator, Source denominator, int start) {
        Source above = numerator.replace(GAPS, gap -> "");
        Source below = denominator.replace(GAPS, gap -> "");
        Source out = new Source();
        if (NUMERATOR.matcher(above).matches() && DENOMINATOR.matcher(below).matches()) {
            return out.append(" ", in, start)
                    .append(above)
                    .append("/", in, start)
                    .append(below)
                    .append(" ", in, start);
        }
        return bracketed(
                out.append(bracketed(numerator, start)).append("/", in, start).append(bracketed(denominator, start)),
                start);
    }

    /** The physics package's <code>\dv[2]{x}{t}</code>. */
    private Source derivative(int start) {
        String order = text.startsWith("[", at) && text.startsWith("]", at + 2) ? "^(" + text.charAt(at + 1) + ")" : "";
        at += order.isEmpty() ? 0 : 3;
        Source above = new Source().append("d" + order, in, start).append(argument());
        return fraction(above, new Source().append("d", in, start).append(argument()), start);
    }

    private void root(Source out, int start) {
        if (text.charAt(at) == '[') {
            at++;
            Source degree = bracketed(sequence("]"), start);
            out.append(bracketed(argument(), start))
                    .append("^(1/", in, start)
                    .append(degree)
                    .append(")", in, start);
        } else {
            out.append(BOUNDARY + "sqrt", in, start).append(bracketed(argument(), start));
        }
    }

    private void delimiter(Source out, boolean opens, int start) {
        String written = argumentOrBracket();
        String function = written.equals("|") ? "abs(" : written.matches("[a-z]+\\(") ? written : "(";
        out.append(opens ? BOUNDARY + function : ")", in, start);
    }

    private String argumentOrBracket() {
        skipSpaces();
        return text.charAt(at) == '{' || text.charAt(at) == '}'
                ? text.substring(at, ++at)
                : GAPS.matcher(argument()).replaceAll("");
    }

    /** Whether a wide space stands between two statements, rather than inside one. */
    private boolean partsStatements(Source out) {
        int last = lastPrinted(out, out.length());
        skipSpaces();
        boolean goesOn = "+-*/=&(".indexOf(text.charAt(at)) >= 0
                || text.startsWith("\\cdot", at)
                || text.startsWith("\\times", at);
        return !goesOn && last >= 0 && "+-*/=,(\n".indexOf(out.charAt(last)) < 0;
    }

    private void environment(Source out, int start) {
        String name = rawArgument();
        if (name.endsWith("matrix") && name.length() > "matrix".length()) {
            throw in.at(start).error("vectors and matrices are not supported", "Write an equation for each component.");
        } else if (name.matches("array|align(?:ed)?at\\*?")) {
            rawArgument();
        }
        int last = lastPrinted(out, out.length());
        last = last >= 0 && out.charAt(last) == '(' ? lastPrinted(out, last) : last;
        Source rows = sequence("\\end");
        rawArgument();
        if (last >= 0 && out.charAt(last) == '=') {
            out.append(piecewise(rows, start));
        } else {
            out.append("\n", in, start).append(rows).append("\n", in, start);
        }
    }

    /** Rows of a value and a condition, as nested {@code if}s. */
    private Source piecewise(Source rows, int start) {
        Source out = new Source();
        int open = 0;
        Matcher row = Pattern.compile("\\s*+([^\\t\\n]++)([^\\n]*+)\\s*+").matcher(rows);
        while (row.find()) {
            Source value = rows.subSequence(row.start(1), row.end(1)).replace(CASE_WORDS, word -> "");
            Source condition = rows.subSequence(row.start(2), row.end(2)).replace(CASE_WORDS, word -> "");
            if (row.end() < rows.length()) {
                out.append(" if(", in, start).append(condition).append(",", in, start);
                out.append(value).append(",", in, start);
                open++;
            } else {
                out.append(value);
                if (condition.toString().matches(".*[<>=].*")) {
                    remarks.add(rows.at(row.start(1)), "The last case is taken wherever the others do not hold.");
                }
            }
        }
        return out.append(")".repeat(open), in, start);
    }

    private String rawArgument() {
        int open = text.indexOf('{', at);
        int close = open;
        for (int braces = open < 0 ? 0 : 1; braces > 0 && ++close < text.length() - 1; ) {
            braces += text.charAt(close) == '{' ? 1 : text.charAt(close) == '}' ? -1 : 0;
        }
        if (open < 0 || text.charAt(close) != '}') {
            throw in.at(at - 1).error("an argument is missing here", "Write it in braces, as in `\\end{aligned}`.");
        }
        at = close + 1;
        return text.substring(open + 1, close);
    }

    private Source bracketed(Source inside, int start) {
        return new Source().append("(", in, start).append(inside).append(")", in, start);
    }

    private void skipSpaces() {
        while (at < text.length() - 1 && text.charAt(at) == ' ') {
            at++;
        }
    }

    private static int lastPrinted(Source out, int before) {
        int last = before - 1;
        while (last >= 0 && (" \t" + BOUNDARY).indexOf(out.charAt(last)) >= 0) {
            last--;
        }
        return last;
    }
}
