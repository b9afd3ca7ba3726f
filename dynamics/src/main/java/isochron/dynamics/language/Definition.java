package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.List;

/**
 * A statement whose formulas have been read.
 *
 * @param formulas usually one; of a parameter, its value and perhaps its range; of an unsolved equation, its two sides
 * @param comment the one on its line
 */
record Definition(Form form, Token name, List<Token> arguments, List<Formula> formulas, String comment) {
    static Definition of(Form form, Token name, Formula... formulas) {
        return new Definition(form, name, List.of(), List.of(formulas), "");
    }

    Formula formula() {
        return formulas.get(0);
    }

    Definition as(Form newForm, Token newName) {
        return new Definition(newForm, newName, arguments, formulas, comment);
    }
}
