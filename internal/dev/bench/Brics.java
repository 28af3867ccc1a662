import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/**
 * Times dk.brics.automaton inside a warm JVM. A line of stdin is an op, its
 * patterns in Base64, and the answer wanted, parted by tabs. The output is the
 * nanoseconds that all lines took, and how many answers were not the ones wanted.
 */
public class Brics {
    private static final int WARM_UP_LINES = 200;

    public static void main(String[] args) {
        List<String[]> questions = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII))
                .lines().map(Brics::fields).toList();
        questions.stream().limit(WARM_UP_LINES).forEach(Brics::isRight);
        long start = System.nanoTime();
        long wrong = questions.stream().filter(question -> !isRight(question)).count();
        System.out.println((System.nanoTime() - start) + " " + wrong);
    }

    private static String[] fields(String line) {
        String[] fields = line.split("\t", -1);
        for (int i = 1; i <= 2; i++) {
            fields[i] = new String(Base64.getDecoder().decode(fields[i]), StandardCharsets.UTF_8);
        }
        return fields;
    }

    private static Automaton automaton(String pattern) {
        return new RegExp(pattern, RegExp.NONE).toAutomaton();
    }

    private static boolean isRight(String[] question) {
        Automaton a = automaton(question[1]);
        if (question[0].equals("minimize")) {
            a.minimize();
            // It leaves out the dead state, which the count wanted may include.
            int missing = Integer.parseInt(question[3]) - a.getNumberOfStates();
            return missing == 0 || missing == 1;
        }
        Automaton b = automaton(question[2]);
        boolean result = switch (question[0]) {
            case "equiv" -> a.subsetOf(b) && b.subsetOf(a);
            case "subset" -> a.subsetOf(b);
            default -> !a.intersection(b).isEmpty();
        };
        return result == Boolean.parseBoolean(question[3]);
    }
}
